package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.method.Quantiles;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Parallel;

/**
 * One output's measurements beside the posterior. Each band has a low and a high end, and holds
 * 90%.
 *
 * @param fit the posterior median of the model at each measurement
 * @param band that of the model
 * @param noisyBand that of a new measurement
 * @param sd the noise's draws, as the root mean square over the measurements
 */
record FittedData(
    Measured output,
    double[] fit,
    double[][] band,
    double[][] noisyBand,
    Draws sd,
    Draws correlation) {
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
        Math.sqrt(
            output.readings().stream()
                .mapToDouble(own -> own.unit() * own.unit())
                .average()
                .orElseThrow());
    double confidence = problem.context().study().confidence();
    return new FittedData(
        output,
        ends[0],
        Arrays.copyOfRange(ends, 1, 3),
        Arrays.copyOfRange(ends, 3, 5),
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
        residuals, k -> output.rule().scaled(residuals[k]) - output.rule().scaled(fit[k]));
    return residuals;
  }

  /** The columns of {@code fitted.csv}, in the order of the data. */
  static Data columns(Problem problem, List<FittedData> all) {
    Conditions conditions = problem.data().conditions();
    Optional<String> at = problem.context().setup().options().find(CalibrationQuestion.AT);
    List<String> own = List.of("measured", "fit", "low", "high", "predicted_low", "predicted_high");
    List<String> header = new ArrayList<>(List.of("output", "row"));
    Stream.concat(conditions.inputs().stream().map(Input::name), at.stream())
        .forEach(
            name ->
                header.add(own.contains(name) || header.contains(name) ? "data_" + name : name));
    header.addAll(own);
    List<List<Object>> rows = new ArrayList<>();
    for (FittedData fitted : all) {
      List<Measured.Reading> readings = fitted.output.readings();
      for (int k :
          IntStream.range(0, readings.size())
              .boxed()
              .sorted(Comparator.comparingInt(i -> readings.get(i).row()))
              .toList()) {
        Measured.Reading reading = readings.get(k);
        List<Object> row = new ArrayList<>(List.of(fitted.output.name(), reading.row() + 1));
        IntStream.range(0, conditions.inputs().size())
            .forEach(
                c ->
                    row.add(
                        conditions
                            .inputs()
                            .get(c)
                            .shown(conditions.values().get(reading.condition()).get(c))));
        at.ifPresent(name -> row.add(fitted.output.series() ? reading.place() : (Object) ""));
        row.addAll(
            List.of(
                reading.value(),
                fitted.fit[k],
                fitted.band[0][k],
                fitted.band[1][k],
                fitted.noisyBand[0][k],
                fitted.noisyBand[1][k]));
        rows.add(row);
      }
    }
    Map<String, Object> columns = new LinkedHashMap<>();
    IntStream.range(0, header.size())
        .forEach(c -> columns.put(header.get(c), rows.stream().map(row -> row.get(c)).toList()));
    return Data.of(columns);
  }
}
