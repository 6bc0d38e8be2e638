package org.quadrille.strategies;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.GroupedMeans;

/**
 * The mean of a target t from one control h with the known mean μ, by difference or by ratio. Both
 * are written in the residual t - h, so they keep their digits under a large offset.
 */
final class Correction {
  /** A mean under this share of the values is round-off, and no denominator. */
  static final double NEGLIGIBLE = 1e-12;

  static final Option<Boolean> GUARD =
      Option.flag(
              "guard",
              "give up a ratio whose denominator changes sign; false is the published form")
          .withDefault(true);

  static final String UNGUARDED =
      "the ratio's denominator changes sign and may be near 0, so neither the mean nor its interval can be trusted; leave out `guard`";

  private static final int OUTPUT = 0;
  private static final int CONTROL = 1;
  private static final int RESIDUAL = 2;

  private final String name;
  private final double knownMean;
  private final double base;
  private final Average plain;
  private final GroupedMeans means;
  private final Scatter scatter = new Scatter(3);
  private final double[] origins = new double[3];
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  /**
   * Starts with no run.
   *
   * @param base the known mean of what was taken off the output to leave the target
   */
  Correction(Setup setup, Layout layout, String name, double knownMean, double base) {
    this.name = name;
    this.knownMean = knownMean;
    this.base = base;
    plain = new Average(layout, setup.confidence());
    means = new GroupedMeans(layout, 2, setup.confidence());
  }

  /** Corrects the output itself by the surrogate's first control. */
  static Accumulator<Estimate> byFirstControl(
      Setup setup, Evidence evidence, Function<Correction, Finding<Estimate>> answer) {
    if (evidence.surrogate().flatMap(Surrogate::controls).isEmpty()) {
      return Average.ofOutput(setup, evidence);
    }
    Evidence.KnownMeans known = evidence.controls();
    Correction correction =
        new Correction(setup, evidence.layout(), known.names().get(0), known.means()[0], 0);
    return StatedMeans.watch(
        evidence,
        known,
        1,
        new Reading(
            block -> correction.add(block, block.values(), block.controls()[0]),
            () -> answer.apply(correction)));
  }

  void add(Block block, double[] target, double[] control) {
    double[][] columns = {block.values(), control, Vectors.minus(target, control)};
    if (scatter.count() == 0) {
      Arrays.setAll(origins, j -> columns[j][0]);
    }
    plain.add(block.groups(), block.values());
    means.add(
        block.groups(),
        Vectors.minus(columns[RESIDUAL], origins[RESIDUAL]),
        Vectors.minus(control, knownMean));
    for (int run = 0; run < control.length; run++) {
      scatter.add(columns, origins, run);
      least = Math.min(least, control[run]);
      most = Math.max(most, control[run]);
    }
  }

  long count() {
    return scatter.count();
  }

  double knownMean() {
    return knownMean;
  }

  /** Whether the control kept the sign of its mean in every run, so that it may divide. */
  boolean keepsSign() {
    return hasRatio() && (knownMean > 0 ? least : -most) >= -NEGLIGIBLE * Math.max(-least, most);
  }

  /** Whether the ratio is anything but 0/0. */
  boolean hasRatio() {
    double size = Math.max(-least, most);
    return size > 0 && Math.abs(knownMean) > NEGLIGIBLE * size;
  }

  /** μ + mean(t - h): eq. 6 of Blaga. */
  Corrected additive() {
    return corrected(means.estimate(mean -> origins[RESIDUAL] + mean[0]), 0);
  }

  /** μ · mean(t) / mean(h): eq. 7 of Blaga. Its error is that of t - Rh, with R the ratio. */
  Corrected ratio() {
    Estimate excess =
        means.estimate(mean -> (origins[RESIDUAL] + mean[0]) * (knownMean / (knownMean + mean[1])));
    return corrected(excess, excess.value() / knownMean);
  }

  private Corrected corrected(Estimate excess, double coefficientLessOne) {
    double[] left = scatter.deviations(RESIDUAL);
    Vectors.addScaled(left, -coefficientLessOne, scatter.deviations(CONTROL));
    return new Corrected(
        Estimate.around(base + (knownMean + excess.value()), excess.halfWidth()),
        plain.estimate(),
        Map.of(name, 1 + coefficientLessOne),
        scatter.sd(OUTPUT),
        scatter.sd(left));
  }
}
