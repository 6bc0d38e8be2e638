package org.quadrille.numerics.distribution;

import java.util.List;
import org.quadrille.api.study.Distribution;

/** Finds the functions of each law. */
final class Marginals {
  private Marginals() {}

  static Marginal of(Distribution distribution) {
    if (distribution instanceof Distribution.Uniform law) {
      return new UniformLaw(law.low(), law.high());
    } else if (distribution instanceof Distribution.LogUniform law) {
      return new LogUniformLaw(law.low(), law.high());
    } else if (distribution instanceof Distribution.Normal law) {
      return new NormalLaw(law.mean(), law.sd());
    } else if (distribution instanceof Distribution.LogNormal law) {
      return new LogNormalLaw(law.mu(), law.sigma());
    } else if (distribution instanceof Distribution.Gumbel law) {
      return new GumbelLaw(law.location(), law.scale());
    } else if (distribution instanceof Distribution.Triangular law) {
      return new TriangularLaw(law.low(), law.mode(), law.high());
    } else if (distribution instanceof Distribution.Beta law) {
      return new BetaLaw(law.alpha(), law.beta(), law.low(), law.high());
    } else if (distribution instanceof Distribution.Gamma law) {
      return new GammaLaw(law.shape(), law.scale());
    } else if (distribution instanceof Distribution.Weibull law) {
      return new WeibullLaw(law.shape(), law.scale());
    } else if (distribution instanceof Distribution.Exponential law) {
      return new WeibullLaw(1, 1 / law.rate());
    } else if (distribution instanceof Distribution.Integers law) {
      return new IntegerLaw((double) law.low(), (double) law.high());
    } else if (distribution instanceof Distribution.Choice law) {
      return new ChoiceLaw(law.values(), law.weights());
    } else if (distribution instanceof Distribution.Constant law) {
      return new ChoiceLaw(List.of(law.value()), List.of(1.0));
    } else if (distribution instanceof Distribution.Custom custom) {
      return custom.equivalent().map(Marginals::of).orElseGet(() -> new QuantileMarginal(custom));
    }
    Distribution.Truncated law = (Distribution.Truncated) distribution;
    return TruncatedLaw.of(of(law.whole()), law.low(), law.high());
  }

  static double clamp(double x, double low, double high) {
    return Math.min(high, Math.max(low, x));
  }
}
