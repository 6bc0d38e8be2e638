package org.quadrille.surrogates.polynomial.bayes;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Axis;
import org.quadrille.surrogates.polynomial.expansion.Bases;
import org.quadrille.surrogates.polynomial.expansion.RulePolynomials;
import org.quadrille.surrogates.polynomial.expansion.Shape;

/**
 * Looks for kinks in a fit's main effects. Past its first degrees, the coefficients of a curve with
 * a kink are those of a hinge at the same place. They are taken under the runs, not under the
 * distribution, in whose far tails a fit means nothing.
 */
final class KinkSearch {
  /** The degrees up to this one tell more of a curve's smooth part than of its kink. */
  private static final int SMOOTH = 4;

  private static final int PLACES = 128;

  /** How much of the higher degrees a hinge must explain. */
  private static final double RESEMBLANCE = 0.8;

  private KinkSearch() {}

  /** For each input that seems to have a kink and has none yet, the probability below it. */
  static Map<Integer, Double> of(Likelihood.Point fit) {
    Map<Integer, Double> kinks = new TreeMap<>();
    Prior prior = fit.prior();
    Bases bases = fit.runs().bases();
    double[] alpha = fit.alpha();
    for (int s = 0; s < prior.strong().length; s++) {
      int input = prior.strong()[s];
      double[] spectrum = prior.spectra()[s];
      if (Math.min(spectrum.length, alpha.length / 4) >= 2 * SMOOTH
          && bases.axis(input).allows(Shape.Kind.KINK)
          && bases.shapes().getOrDefault(input, Shape.PLAIN).kind() != Shape.Kind.KINK) {
        double[] effect = new double[alpha.length];
        for (int m = 0; m < spectrum.length; m++) {
          double[] function = fit.runs().table().column(input, m + 1);
          Vectors.addScaled(effect, spectrum[m] * Vectors.dot(function, alpha), function);
        }
        int degree = Math.min(spectrum.length, alpha.length / 4);
        place(bases.axis(input), fit.runs().points()[input], effect, degree)
            .ifPresent(probability -> kinks.put(input, probability));
      }
    }
    return kinks;
  }

  private static OptionalDouble place(Axis axis, double[] values, double[] effect, int degree) {
    double[] variable = axis.variable(values);
    double[] equal = Vectors.filled(values.length, 1);
    double[][] functions = RulePolynomials.of(variable, equal, degree).evaluate(variable);
    double[] seen = levelled(functions, effect);
    OptionalDouble best = OptionalDouble.empty();
    double most = RESEMBLANCE;
    for (double probability = Shape.Kind.KINK.least();
        probability <= Shape.Kind.KINK.most();
        probability += 1.0 / PLACES) {
      double kink = axis.variable(new double[] {axis.marginal().quantile(probability)})[0];
      double[] expected =
          levelled(functions, Arrays.stream(variable).map(v -> Math.abs(v - kink)).toArray());
      double cosine = Vectors.dot(seen, expected) / Vectors.norm(seen) / Vectors.norm(expected);
      if (cosine * cosine > most) {
        most = cosine * cosine;
        best = OptionalDouble.of(probability);
      }
    }
    return best;
  }

  /** The higher coefficients, scaled so that a hinge's are about alike in size. */
  private static double[] levelled(double[][] functions, double[] curve) {
    return IntStream.range(SMOOTH, functions.length)
        .mapToDouble(m -> Vectors.dot(functions[m], curve) * m * Math.sqrt(m))
        .toArray();
  }
}
