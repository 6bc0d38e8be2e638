package org.quadrille.engine.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.Indices;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.engine.answer.Correction;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.validation.InputScale;

/**
 * The direction in which an output rises fastest on the whole: the least-squares slope over the
 * standardised inputs, at unit length (Constantine, Active Subspaces, algorithm 1.3). It needs only
 * two runs more than there are inputs, so it is the answer when there are too few for indices.
 */
record MainDirection(Study study, RunSample runs, List<String> names, double[][] columns)
    implements Correction {
  private static final String KEY = "direction";

  /** Beside indices it is an extra, and so given only where it costs next to nothing. */
  private static final long MOST_WORK_AS_EXTRA = 20_000_000;

  private static final long MOST_WORK = 2_000_000_000;

  /** A plane that predicts less of the variance than this has no direction worth a picture. */
  private static final double LEAST_FIT = 0.5;

  private static final String MEANING =
      "The main direction is the one in which the output rises fastest, by a plane through the runs. A weight's size tells how much its input matters, and its sign which way it acts.";

  /** The directions by some runs of a study. */
  static MainDirection of(Study study, RunSample runs) {
    List<Input> inputs =
        study.inputs().stream().filter(input -> runs.inputs().containsKey(input.name())).toList();
    double[][] columns =
        inputs.stream().map(input -> standardised(runs, input)).toArray(double[][]::new);
    return new MainDirection(study, runs, inputs.stream().map(Input::name).toList(), columns);
  }

  /** Adds an output's direction to its details, and as a measure if it has no indices. */
  @Override
  public void apply(OutputDraft draft) {
    Indices own = draft.result().indices();
    boolean wanted =
        own.measures().isEmpty()
            && own.first().values().stream().noneMatch(Estimate::isDefined)
            && own.groups().values().stream().noneMatch(group -> group.total().isDefined())
            && study.sensitivity().filter(chosen -> chosen.id().equals("none")).isEmpty();
    double[] values = runs.outputs().getOrDefault(draft.name(), new double[0]);
    long work = (long) values.length * columns.length * columns.length * runs.outputs().size();
    if (!(draft.result().variance().value() > 0)
        || work > (wanted ? MOST_WORK : MOST_WORK_AS_EXTRA)) {
      return;
    }
    Optional<Slope> found = fit(values);
    if (found.isEmpty()) {
      return;
    }
    Slope slope = found.get();
    Data details =
        Data.EMPTY
            .with("weights", slope.weights)
            .with("q2", slope.q2)
            .with(Finding.SUMMARY, wanted ? MEANING : "");
    draft.detail(
        KEY,
        slope.q2 >= LEAST_FIT && names.size() > 1
            ? details.with(Figure.KEY, figures(draft.name(), values, slope, wanted))
            : details);
    if (wanted) {
      draft.measure(KEY, slope.weights);
    }
  }

  private List<Figure> figures(String output, double[] values, Slope slope, boolean isMeasure) {
    double[] along =
        Matrices.multiplyTransposed(
            columns, slope.weights.values().stream().mapToDouble(Estimate::value).toArray());
    Figure runs =
        Figure.panels(
                "The output along the main direction",
                "The direction is the weighted sum of the standardised inputs along which the output rises fastest. The nearer the dots are to one curve, the more it explains.",
                output)
            .dots("main direction", along, values)
            .inReportOnly();
    return isMeasure
        ? List.of(runs)
        : List.of(
            runs,
            Figure.barChart("What the direction is made of", "The weight of each input.", "weight")
                .bars("weight", slope.weights)
                .inReportOnly());
  }

  private Optional<Slope> fit(double[] values) {
    int[] rows = Columns.finiteRows(values);
    int count = rows.length;
    int size = columns.length;
    if (count < size + 2) {
      return Optional.empty();
    }
    double[][] design = new double[size + 1][];
    Arrays.setAll(
        design, j -> j < size ? Vectors.pick(columns[j], rows) : Vectors.filled(count, 1));
    LeastSquares plane = LeastSquares.of(design);
    double[] y = Dependence.standardised(Vectors.pick(values, rows));
    double[] slope = Arrays.copyOf(plane.solve(y), size);
    double length = Vectors.norm(slope);
    if (plane.rank() <= size || !(length > 1e-9)) {
      return Optional.empty();
    }
    double[] residuals = plane.residuals(y);
    double[] leverages = plane.leverages();
    Arrays.setAll(residuals, i -> residuals[i] / (1 - leverages[i]));
    double factor = CriticalValues.student(study.confidence(), count - size - 1);
    Map<String, Estimate> weights = new LinkedHashMap<>();
    for (int j = 0; j < size; j++) {
      double weight = slope[j] / length;
      // The jackknife, through the gradient of this weight with respect to the slope.
      double[] gradient = new double[size + 1];
      for (int k = 0; k < size; k++) {
        gradient[k] = ((k == j ? 1 : 0) - weight * slope[k] / length) / length;
      }
      double half = factor * Vectors.norm(Vectors.product(plane.influence(gradient), residuals));
      weights.put(
          names.get(j),
          new Estimate(weight, Math.max(-1, weight - half), Math.min(1, weight + half)));
    }
    return Optional.of(
        new Slope(weights, 1 - Vectors.dot(residuals, residuals) / Vectors.dot(y, y)));
  }

  private static double[] standardised(RunSample runs, Input input) {
    return DoubleStream.of(runs.inputs().get(input.name()))
        .map(InputScale.of(input.distribution())::standardise)
        .toArray();
  }

  private record Slope(Map<String, Estimate> weights, double q2) {}
}
