package org.quadrille.surrogates.polynomial.chaos;

import java.util.Map;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.Shape;

/**
 * What a fit may have missed at the end of an input's range. A warp that bends nearer to the end
 * than any run lies hints at a pole on the end itself, which no residual can show.
 *
 * @param mean a standard error of the mean
 * @param variance a standard error of the variance
 */
record EdgeDoubt(double mean, double variance) {
  /** A bend is out of sight when fewer runs than this are expected within it. */
  private static final double UNSEEN = 0.1;

  static EdgeDoubt of(Fit fit) {
    Expansion expansion = fit.expansion();
    int seen = Math.min(fit.runs().size(), Effort.LEARNING_RUNS);
    double mean = 0;
    double variance = 0;
    for (Map.Entry<Integer, Shape> entry : expansion.bases().shapes().entrySet()) {
      Shape shape = entry.getValue();
      double bend = Math.exp(-Math.abs(shape.at()));
      if (shape.kind() == Shape.Kind.WARP && bend * seen < UNSEEN) {
        Marginal law = expansion.bases().axis(entry.getKey()).law();
        double[] at =
            shape.at() > 0
                ? new double[] {law.low(), law.quantile(bend)}
                : new double[] {law.high(), law.upperQuantile(bend)};
        double[] effect = expansion.mainEffect(entry.getKey(), at);
        double missed = 2 * bend * Math.abs(effect[0] - effect[1]);
        mean += missed;
        variance += 4 * missed * Math.abs(effect[0] - expansion.mean());
      }
    }
    return new EdgeDoubt(mean, variance);
  }
}
