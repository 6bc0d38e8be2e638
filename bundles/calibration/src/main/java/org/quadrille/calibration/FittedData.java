package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.method.Quantiles;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Parallel;

/**
 * One output's measurements beside the posterior.
 *
 * @param ends at each measurement: the model's median, the ends of its 90% band, and those of a new
 *     measurement's
 * @param sd the noise's draws, as the root mean square over the measurements
 */
record FittedData(Measured output, double[][] ends, Draws sd, Draws correlation) {
  static final double LOW = 0.05;
  static final double HIGH = 0.95;

  private static final int MOST_DRAWS = 1000;

  static List<FittedData> of(Posterior posterior, double tilt) {
    Problem problem = posterior.problem();
    int count = Math.min(MOST_DRAWS, posterior.affordable(problem.data().count()));
    List<double[]> residuals =
        Parallel.map(
            problem.workers(), count, i -> posterior.model().at(posterior.points()[i]).residuals());
    return posterior.likelihood().noises().stream()
        .map(noise -> of(problem, noise, residuals, tilt))
        .toList();
  }

  private static FittedData of(
      Problem problem, Noise noise, List<double[]> residuals, double tilt) {
    Measured output = noise.output();
    NormalStream random = new NormalStream(problem.seed(Long.MIN_VALUE + output.from()));
    List<Noise.Draw> noises = residuals.stream().map(own -> noise.draw(own, random)).toList();
    int[] order = Seeds.permutation(noises.size(), output.from());
    double[] errors = new double[noises.size()];
    Arrays.setAll(
        errors, i -> noises.get(i).size() * Quantiles.normal((order[i] + 0.5) / errors.length));
    double[][] ends = new double[5][output.count()];
    for (int k = 0; k < output.count(); k++) {
      int place = output.from() + k;
      double[] plain = residuals.stream().mapToDouble(own -> own[place]).toArray();
      double[] noisy = Vectors.plus(plain, 1, errors);
      Arrays.sort(plain);
      Arrays.sort(noisy);
      double[] found = {
        Draws.at(plain, 0.5),
        Draws.at(plain, LOW),
        Draws.at(plain, HIGH),
        Draws.at(noisy, LOW),
        Draws.at(noisy, HIGH)
      };
      for (int end = 0; end < ends.length; end++) {
        ends[end][k] = output.value(k, found[end]);
      }
    }
    double unit =
        Confirmation.rootMeanSquare(output.readings().stream().mapToDouble(Measured.Reading::unit));
    double confidence = problem.context().study().confidence();
    return new FittedData(
        output,
        ends,
        Draws.of(
            noises.stream().mapToDouble(own -> unit * own.size()).toArray(), confidence, tilt, 0),
        Draws.of(
            noises.stream().mapToDouble(Noise.Draw::correlation).toArray(), confidence, tilt, 0));
  }

  double[] measured() {
    return output.readings().stream().mapToDouble(Measured.Reading::value).toArray();
  }

  /** Each measurement less its fit, on the noise's scale. */
  double[] residuals() {
    double[] residuals = measured();
    Arrays.setAll(
        residuals, k -> output.rule().scaled(residuals[k]) - output.rule().scaled(ends[0][k]));
    return residuals;
  }

  /** The columns of {@code fitted.csv}, in the order of the data. */
  static Data columns(Problem problem, List<FittedData> all) {
    Conditions conditions = problem.data().conditions();
    DataColumns table = problem.data().table();
    List<String> own = List.of("measured", "fit", "low", "high", "predicted_low", "predicted_high");
    Map<String, List<Object>> columns = new LinkedHashMap<>();
    for (FittedData fitted : all) {
      List<Measured.Reading> readings = fitted.output.readings();
      for (int k : Rows.order(readings.size(), i -> readings.get(i).row()).toArray()) {
        Measured.Reading reading = readings.get(k);
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("output", fitted.output.name());
        row.put("row", reading.row() + 1);
        UnaryOperator<String> free =
            name -> own.contains(name) || row.containsKey(name) ? "data_" + name : name;
        for (int c = 0; c < conditions.inputs().size(); c++) {
          Input input = conditions.inputs().get(c);
          row.put(
              free.apply(input.name()),
              input.shown(conditions.values().get(reading.condition()).get(c)));
        }
        if (table.at().isPresent()) {
          Object time = fitted.output.series() ? table.times()[reading.row()] : "";
          row.put(free.apply(table.at().get()), time);
        }
        row.put("measured", reading.value());
        IntStream.range(1, own.size())
            .forEach(end -> row.put(own.get(end), fitted.ends[end - 1][k]));
        row.forEach(
            (name, cell) -> columns.computeIfAbsent(name, key -> new ArrayList<>()).add(cell));
      }
    }
    return Data.of(columns);
  }
}
