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

  public static ExtrapolationError of(Fit fit) {
    return IntStream.range(0, fit.runs().dimension())
        .mapToObj(j -> fit.runs().bases().axis(j).hasTails() ? inTails(fit, j) : atPole(fit, j))
        .reduce(NONE, (a, b) -> new ExtrapolationError(a.mean + b.mean, a.variance + b.variance));
  }

  /** A warp that bends nearer to the end than any run lies hints at a pole on the end itself. */
  private static ExtrapolationError atPole(Fit fit, int input) {
    Expansion expansion = fit.expansion();
    Shape shape = expansion.bases().shapes().getOrDefault(input, Shape.PLAIN);
    double bend = Math.exp(-Math.abs(shape.at()));
    int seen = Math.min(fit.runs().size(), WorkBudget.LEARNING_RUNS);
    if (shape.kind() != Shape.Kind.WARP || bend * seen >= UNSEEN) {
      return NONE;
    }
    Marginal marginal = expansion.bases().axis(input).marginal();
    double[] at =
        shape.at() > 0
            ? new double[] {marginal.low(), marginal.quantile(bend)}
            : new double[] {marginal.high(), marginal.upperQuantile(bend)};
    double[] effect = expansion.mainEffect(input, at);
    double missed = 2 * bend * Math.abs(effect[0] - effect[1]);
    return new ExtrapolationError(missed, 4 * missed * Math.abs(effect[0] - expansion.mean()));
  }

  /**
   * A part of what the main effect adds by going on past the outermost runs. A fit loses about half
   * of its digits out there, so the part is twice the root of its error among the runs.
   */
  private static ExtrapolationError inTails(Fit fit, int input) {
    Expansion expansion = fit.expansion();
    Quadrature rule = expansion.bases().axis(input).sketchRule();
    DoubleSummaryStatistics runs = Arrays.stream(fit.runs().points()[input]).summaryStatistics();
    double[] nodes = rule.nodes();
    double[] effect = expansion.mainEffect(input, nodes);
    double[] ends = expansion.mainEffect(input, new double[] {runs.getMin(), runs.getMax()});
    double mean = 0;
    double variance = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] < runs.getMin() || nodes[i] > runs.getMax()) {
        double end = ends[nodes[i] < runs.getMin() ? 0 : 1];
        double added = rule.weights()[i] * Math.abs(effect[i] - end);
        mean += added;
        variance += added * Math.abs(effect[i] + end - 2 * expansion.mean());
      }
    }
    double part = Math.min(1, 2 * Math.sqrt(Math.sqrt(fit.meanSquaredError())));
    return new ExtrapolationError(part * mean, part * variance);
  }
}
