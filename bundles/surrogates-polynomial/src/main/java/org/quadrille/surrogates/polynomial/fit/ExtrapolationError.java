package org.quadrille.surrogates.polynomial.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.Quadrature;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.Shape;

/**
 * What a fit may have missed beyond the outermost runs of its inputs, which no residual can show.
 *
 * @param mean a standard error of the mean
 * @param variance a standard error of the variance
 */
public record ExtrapolationError(double mean, double variance) {
  private static final ExtrapolationError NONE = new ExtrapolationError(0, 0);

  /** A bend is out of sight when fewer runs than this are expected within it. */
  private static final double UNSEEN = 0.1;

  /** With fewer runs than this within a bend, it may as well be a pole. */
  private static final double BARELY_SEEN = 4;

  /** A warp is a logarithm and a pole a power. They part by about this share past the last run. */
  private static final double POWER_DOUBT = 0.25;

  private static final int POLE_NODES = 16;

  public static ExtrapolationError of(Fit fit) {
    return IntStream.range(0, fit.runs().dimension())
        .mapToObj(j -> fit.runs().bases().axis(j).hasTails() ? inTails(fit, j) : atPole(fit, j))
        .reduce(NONE, (a, b) -> new ExtrapolationError(a.mean + b.mean, a.variance + b.variance));
  }

  /** A warp that bends where hardly a run lies hints at a pole on the end itself. */
  private static ExtrapolationError atPole(Fit fit, int input) {
    Expansion expansion = fit.expansion();
    Shape shape = expansion.bases().shapes().getOrDefault(input, Shape.PLAIN);
    double bend = Math.exp(-Math.abs(shape.at()));
    int seen = Math.min(fit.runs().size(), WorkBudget.LEARNING_RUNS);
    if (shape.kind() != Shape.Kind.WARP || bend * seen >= BARELY_SEEN || bend > 0.1) {
      return NONE;
    }
    Marginal marginal = expansion.bases().axis(input).marginal();
    // The logarithm of a positive input has its pole at 0, and not on the end.
    boolean isLogarithm =
        shape.at() > 0 && bend > marginal.low() / marginal.high() / 2 && marginal.low() > 0;
    ExtrapolationError rise = isLogarithm ? NONE : pastLastRun(fit, input, shape.at() > 0);
    double[] at =
        shape.at() > 0
            ? new double[] {marginal.low(), marginal.quantile(bend)}
            : new double[] {marginal.high(), marginal.upperQuantile(bend)};
    double[] effect = expansion.mainEffect(input, at);
    double missed = bend * seen < UNSEEN ? 2 * bend * Math.abs(effect[0] - effect[1]) : 0;
    double doubt = Math.min(POWER_DOUBT, 2 * curvature(expansion, input, shape));
    return new ExtrapolationError(
        Math.max(missed, doubt * rise.mean),
        Math.max(4 * missed * Math.abs(effect[0] - expansion.mean()), doubt * rise.variance));
  }

  /**
   * How much the main effect's slope in the warp's logarithm changes near the end. It is 0 for a
   * true logarithm.
   */
  private static double curvature(Expansion expansion, int input, Shape shape) {
    Marginal marginal = expansion.bases().axis(input).marginal();
    double end = shape.at() > 0 ? marginal.low() : marginal.high();
    double step =
        (marginal.high() - marginal.low())
            * Math.signum(shape.at())
            / Math.expm1(Math.abs(shape.at()));
    double[] effect =
        expansion.mainEffect(
            input, new double[] {end, end + step * Math.expm1(0.5), end + step * Math.expm1(1)});
    return Math.abs(effect[0] - 2 * effect[1] + effect[2])
        / (Math.abs(effect[0] - effect[1]) + Double.MIN_NORMAL);
  }

  /**
   * What the main effect adds between an end and the run nearest to it, by nodes that crowd at the
   * end.
   */
  private static ExtrapolationError pastLastRun(Fit fit, int input, boolean isLow) {
    Marginal marginal = fit.expansion().bases().axis(input).marginal();
    DoubleSummaryStatistics runs = Arrays.stream(fit.runs().points()[input]).summaryStatistics();
    double beyond = isLow ? marginal.cdf(runs.getMin()) : marginal.survival(runs.getMax());
    double[] nodes = new double[POLE_NODES];
    double[] weights = new double[POLE_NODES];
    for (int i = 0; i < POLE_NODES; i++) {
      double t = (i + 0.5) / POLE_NODES;
      nodes[i] =
          isLow
              ? marginal.quantile(beyond * t * t * t)
              : marginal.upperQuantile(beyond * t * t * t);
      weights[i] = 3 * beyond * t * t / POLE_NODES;
    }
    return added(fit, input, nodes, weights);
  }

  /**
   * A part of what the main effect adds by going on past the outermost runs. A fit loses about half
   * of its digits out there, so the part is the root of its error among the runs. It is twice that
   * for the variance.
   */
  private static ExtrapolationError inTails(Fit fit, int input) {
    Quadrature rule = fit.expansion().bases().axis(input).sketchRule();
    ExtrapolationError all = added(fit, input, rule.nodes(), rule.weights());
    double part = Math.sqrt(Math.sqrt(fit.meanSquaredError()));
    return new ExtrapolationError(
        Math.min(1, part) * all.mean, Math.min(1, 2 * part) * all.variance);
  }

  /**
   * What the main effect adds to the mean and the variance at those nodes that lie beyond the runs.
   */
  private static ExtrapolationError added(Fit fit, int input, double[] nodes, double[] weights) {
    Expansion expansion = fit.expansion();
    DoubleSummaryStatistics runs = Arrays.stream(fit.runs().points()[input]).summaryStatistics();
    double[] effect = expansion.mainEffect(input, nodes);
    double[] ends = expansion.mainEffect(input, new double[] {runs.getMin(), runs.getMax()});
    double mean = 0;
    double variance = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] < runs.getMin() || nodes[i] > runs.getMax()) {
        double end = ends[nodes[i] < runs.getMin() ? 0 : 1];
        double added = weights[i] * Math.abs(effect[i] - end);
        mean += added;
        variance += added * Math.abs(effect[i] + end - 2 * expansion.mean());
      }
    }
    return new ExtrapolationError(mean, variance);
  }
}
