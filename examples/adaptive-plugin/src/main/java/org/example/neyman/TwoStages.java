package org.example.neyman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Finding;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.Estimate;

/** One study: a pilot, and then runs by stratum. The first output decides where they go. */
final class TwoStages implements Experiment {
  static final int LEAST_RUNS_PER_STRATUM = 32;

  /** The points of a stage are held in memory. */
  private static final int MOST_RUNS = 1 << 18;

  private final ExperimentContext context;
  private final int strata;
  private final List<Runs> told = new ArrayList<>();
  private double[][] pilot = {};
  private int[] stratumOfRun = {};

  TwoStages(ExperimentContext context, int strata) {
    this.context = context;
    this.strata = strata;
  }

  @Override
  public Optional<Batch> ask() {
    int left = (int) Math.min(context.remaining(), MOST_RUNS);
    if (pilot.length == 0) {
      Design design = context.design(left / 4, context.setup().seed());
      pilot = design.points(0, (int) design.size());
      return Optional.of(context.sample(design, 0, design.size()));
    }
    return stratumOfRun.length == 0 ? Optional.of(secondStage(left)) : Optional.empty();
  }

  @Override
  public void tell(Runs runs) {
    told.add(runs);
  }

  @Override
  public Conclusion conclude() {
    if (stratumOfRun.length == 0 || values(0).length == pilot[0].length) {
      return Conclusion.NONE;
    }
    Map<String, Finding<Estimate>> means = new HashMap<>();
    for (int output = 0; output < context.outputs().size(); output++) {
      double[] all = values(output);
      // The pilot chose the allocation, so its runs would bias the mean.
      double[] values = Arrays.copyOfRange(all, pilot[0].length, all.length);
      double mean = 0;
      double variance = 0;
      for (Stratum stratum : Stratum.of(values, stratumOfRun, strata)) {
        mean += stratum.mean() / strata;
        variance += stratum.variance() / stratum.runs() / strata / strata;
      }
      // Where a whole stratum failed, the engine answers for the runs that are left.
      if (Double.isFinite(mean)) {
        Estimate estimate = Estimate.around(mean, normalQuantile() * Math.sqrt(variance));
        means.put(
            context.outputs().get(output), Finding.of(Neyman.ID, estimate).with("strata", strata));
      }
    }
    return Conclusion.NONE.withMeans(means);
  }

  private Batch secondStage(int runs) {
    int input =
        IntStream.range(0, pilot.length)
            .boxed()
            .min(Comparator.comparingDouble(each -> DoubleStream.of(deviations(each)).sum()))
            .orElseThrow();
    double[] deviations = deviations(input);
    double total = DoubleStream.of(deviations).sum();
    // Half of the runs are spread evenly, since a pilot can miss what happens in a stratum.
    stratumOfRun =
        IntStream.range(0, strata)
            .flatMap(
                stratum -> {
                  double share =
                      total > 0 ? (deviations[stratum] / total + 1.0 / strata) / 2 : 1.0 / strata;
                  return IntStream.generate(() -> stratum).limit((long) (share * runs));
                })
            .toArray();
    SplittableRandom random = new SplittableRandom(context.setup().seed());
    double[][] unit = new double[pilot.length][];
    Arrays.setAll(unit, column -> random.doubles(stratumOfRun.length, 1e-12, 1 - 1e-12).toArray());
    Arrays.setAll(unit[input], run -> (stratumOfRun[run] + unit[input][run]) / strata);
    return Batch.at(context.fromUnitCube(unit));
  }

  /** The pilot's standard deviation in each stratum of an input. */
  private double[] deviations(int input) {
    int[] stratumOf = DoubleStream.of(pilot[input]).mapToInt(u -> (int) (u * strata)).toArray();
    return Stratum.of(values(0), stratumOf, strata).stream()
        .mapToDouble(stratum -> Math.sqrt(stratum.variance()))
        .toArray();
  }

  private double[] values(int output) {
    return told.stream().flatMapToDouble(runs -> DoubleStream.of(runs.outputs()[output])).toArray();
  }

  /**
   * For the study's confidence: Abramowitz and Stegun, Handbook of Mathematical Functions, 26.2.22.
   */
  private double normalQuantile() {
    double t = Math.sqrt(-2 * StrictMath.log((1 - context.setup().confidence()) / 2));
    return t - (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t);
  }

  /** The runs of one stratum that did not fail. */
  private record Stratum(int runs, double mean, double variance) {
    static List<Stratum> of(double[] values, int[] stratumOf, int strata) {
      return IntStream.range(0, strata)
          .mapToObj(
              stratum ->
                  of(
                      IntStream.range(0, values.length)
                          .filter(run -> stratumOf[run] == stratum && Double.isFinite(values[run]))
                          .mapToDouble(run -> values[run])
                          .toArray()))
          .toList();
    }

    private static Stratum of(double[] values) {
      double mean = DoubleStream.of(values).average().orElse(Double.NaN);
      double squares = DoubleStream.of(values).map(value -> (value - mean) * (value - mean)).sum();
      return new Stratum(values.length, mean, squares / Math.max(1, values.length - 1));
    }
  }
}
