package org.quadrille.numerics.distribution;

import java.util.List;
import org.quadrille.api.study.Distribution;

/** Finds the functions of each distribution. */
final class Marginals {
  private Marginals() {}

  static Marginal of(Distribution distribution) {
    if (distribution instanceof Distribution.Truncated d) {
      return TruncatedMarginal.of(of(d.whole()), d.low(), d.high());
    } else if (distribution instanceof Distribution.Shifted d) {
      return new ShiftedMarginal(of(d.unshifted()), d.shift());
    } else if (distribution instanceof Distribution.Histogram d) {
      return HistogramMarginal.of(d);
    } else if (distribution instanceof Distribution.ZeroInflated d) {
      Marginal positive = of(d.positive());
      if (positive.low() < 0) {
        positive = TruncatedMarginal.of(positive, 0, Double.POSITIVE_INFINITY);
      }
      return new ZeroInflatedMarginal(positive, d.zeros());
    } else if (distribution instanceof Alias alias) {
      return alias.marginal();
    } else if (distribution instanceof Distribution.Custom custom) {
      return custom.equivalent().map(Marginals::of).orElseGet(() -> new QuantileMarginal(custom));
    }
    return ofFamily(distribution);
  }

  private static Marginal ofFamily(Distribution distribution) {
    if (distribution instanceof Distribution.Uniform d) {
      return new UniformMarginal(d.low(), d.high());
    } else if (distribution instanceof Distribution.LogUniform d) {
      return new LogUniformMarginal(d.low(), d.high());
    } else if (distribution instanceof Distribution.Normal d) {
      return new NormalMarginal(d.mean(), d.sd());
    } else if (distribution instanceof Distribution.LogNormal d) {
      return new LogNormalMarginal(d.mu(), d.sigma());
    } else if (distribution instanceof Distribution.Gumbel d) {
      return new GumbelMarginal(d.location(), d.scale());
    } else if (distribution instanceof Distribution.Triangular d) {
      return new TriangularMarginal(d.low(), d.mode(), d.high());
    } else if (distribution instanceof Distribution.Beta d) {
      return new BetaMarginal(d.alpha(), d.beta(), d.low(), d.high());
    } else if (distribution instanceof Distribution.Gamma d) {
      return new GammaMarginal(d.shape(), d.scale());
    } else if (distribution instanceof Distribution.Weibull d) {
      return new WeibullMarginal(d.shape(), d.scale());
    } else if (distribution instanceof Distribution.Exponential d) {
      return new WeibullMarginal(1, 1 / d.rate());
    } else if (distribution instanceof Distribution.Integers d) {
      return new IntegerMarginal((double) d.low(), (double) d.high());
    } else if (distribution instanceof Distribution.Choice d) {
      return new ChoiceMarginal(d.values(), d.weights());
    }
    return new ChoiceMarginal(
        List.of(((Distribution.Constant) distribution).value()), List.of(1.0));
  }

  static double clamp(double x, double low, double high) {
    return Math.min(high, Math.max(low, x));
  }
}
