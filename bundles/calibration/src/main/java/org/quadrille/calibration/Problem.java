package org.quadrille.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Design;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.integration.SobolPoints;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.statistics.Seeds;

/** What is to be calibrated, against what. */
record Problem(ExperimentContext context, Priors priors, Observations data, Likelihood likelihood) {

  static Problem of(ExperimentContext context) {
    Observations data = Observations.of(context);
    Priors priors = Priors.of(context, data.conditions());
    for (Measured output : data.outputs()) {
      if (output.rule().isUnknown() && (output.count() == 1 || data.count() <= priors.count())) {
        throw new InvalidStudyException(
            List.of(CalibrationQuestion.KEY),
            "the measurements are too few to tell the noise of `%1$s` beside the parameters; state it in `[calibration.noise]`, as in %1$s = { sd = 0.1 }"
                .formatted(output.name()));
      }
    }
    return new Problem(context, priors, data, Likelihood.of(data));
  }

  /** Refuses `at` where it places nothing. Only a run may show that an output is a series. */
  void checkAxis() {
    Options options = data.table().options();
    if (data.table().at().isPresent() && data.outputs().stream().noneMatch(Measured::series)) {
      throw options.invalid(
          CalibrationQuestion.AT,
          "`at` places rows in a series, and no measured output is one; if the model takes that column as an input, list it in `conditions`");
    }
  }

  int dimension() {
    return priors.count();
  }

  int conditions() {
    return data.conditions().count();
  }

  Workers workers() {
    return context.setup().workers();
  }

  long seed(long stream) {
    return Seeds.derive(context.setup().seed(), stream);
  }

  /** The values of some consecutive, evenly spread draws from the prior. */
  List<double[]> spread(int from, int count) {
    Design design =
        SobolPoints.design(context.setup().providers(), dimension(), 1 << 20, seed(0), 1);
    return Stream.of(Matrices.transpose(StandardNormal.quantiles(design.points(from, count))))
        .map(priors::draw)
        .toList();
  }

  /**
   * The runs of some sets of values, each under every condition: a column for each input that
   * varies.
   */
  double[][] runs(List<double[]> sets) {
    int each = conditions();
    double[][] columns = new double[context.setup().dimension()][sets.size() * each];
    for (int set = 0; set < sets.size(); set++) {
      for (int j = 0; j < dimension(); j++) {
        Arrays.fill(columns[priors.columns()[j]], set * each, (set + 1) * each, sets.get(set)[j]);
      }
    }
    for (int column : conditionColumns()) {
      int k = data.conditions().inputs().indexOf(context.setup().inputs().get(column));
      Arrays.setAll(columns[column], run -> data.conditions().values().get(run % each).get(k));
    }
    return columns;
  }

  /** The places of the conditions among the inputs that vary. */
  int[] conditionColumns() {
    List<Input> inputs = context.setup().inputs();
    return IntStream.range(0, inputs.size())
        .filter(j -> data.conditions().inputs().contains(inputs.get(j)))
        .toArray();
  }

  /** At most so many of some runs, as a batch. */
  static Optional<Batch> batch(double[][] runs, double most) {
    int count = (int) Math.min(runs[0].length, most);
    return count < 1
        ? Optional.empty()
        : Optional.of(Batch.at(Matrices.pick(runs, IntStream.range(0, count).toArray())));
  }

  /** A quantile of χ², by Wilson and Hilferty's cube, at a normal score. */
  static double chiSquare(double degrees, double score) {
    double spread = 2 / (9 * degrees);
    return degrees * Math.pow(Math.max(1e-3, 1 - spread + score * Math.sqrt(spread)), 3);
  }

  /** How far the log density falls below its peak within the posterior's 99.9%. */
  double depth() {
    return chiSquare(dimension(), 3.1) / 2;
  }
}
