package org.quadrille.surrogates.polynomial.chaos;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.numerics.distribution.Quadrature;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Axis;
import org.quadrille.surrogates.polynomial.expansion.Bases;
import org.quadrille.surrogates.polynomial.expansion.Shape;

/**
 * Looks for kinks in a fit's main effects. Past its first degrees, the coefficients of a curve with
 * a kink are those of a hinge at the same place.
 */
final class KinkSearch {
  /** The degrees up to this one tell more of a curve's smooth part than of its kink. */
  private static final int SMOOTH = 4;

  private static final int PLACES = 128;

  /** How much of the higher degrees a hinge must explain. */
  private static final double RESEMBLANCE = 0.8;

  private KinkSearch() {}

  /** For each input that seems to have a kink and has none yet, the chance below it. */
  static Map<Integer, Double> of(Likelihood.Point fit) {
    Map<Integer, Double> kinks = new TreeMap<>();
    Prior prior = fit.prior();
    Bases bases = fit.runs().bases();
    double[] alpha = fit.alpha();
    for (int s = 0; s < prior.strong().length; s++) {
      int input = prior.strong()[s];
      double[] spectrum = prior.spectra()[s];
      if (spectrum.length > 2 * SMOOTH
          && bases.axis(input).allows(Shape.Kind.KINK)
          && bases.shapes().getOrDefault(input, Shape.PLAIN).kind() != Shape.Kind.KINK) {
        double[] coefficients = new double[spectrum.length];
        Arrays.setAll(
            coefficients,
            m -> spectrum[m] * Vectors.dot(fit.runs().table().column(input, m + 1), alpha));
        place(bases, input, coefficients).ifPresent(chance -> kinks.put(input, chance));
      }
    }
    return kinks;
  }

  private static OptionalDouble place(Bases bases, int input, double[] coefficients) {
    Axis axis = bases.axis(input);
    Quadrature rule = axis.sketchRule();
    double[] variable = axis.variable(rule.nodes());
    double[][] functions = bases.basis(input, coefficients.length).evaluate(rule.nodes());
    double[] seen = levelled(m -> coefficients[m - 1], coefficients.length);
    OptionalDouble best = OptionalDouble.empty();
    double most = RESEMBLANCE;
    double[] hinge = new double[variable.length];
    for (double chance = Shape.EDGE; chance <= 1 - Shape.EDGE; chance += 1.0 / PLACES) {
      double kink = axis.variable(new double[] {axis.law().quantile(chance)})[0];
      for (int i = 0; i < hinge.length; i++) {
        hinge[i] = rule.weights()[i] * Math.abs(variable[i] - kink);
      }
      double[] expected = levelled(m -> Vectors.dot(hinge, functions[m]), coefficients.length);
      double cosine = Vectors.dot(seen, expected) / Vectors.norm(seen) / Vectors.norm(expected);
      if (cosine * cosine > most) {
        most = cosine * cosine;
        best = OptionalDouble.of(chance);
      }
    }
    return best;
  }

  /** The higher coefficients, scaled so that a hinge's are about alike in size. */
  private static double[] levelled(IntToDoubleFunction coefficient, int degree) {
    return IntStream.rangeClosed(SMOOTH, degree)
        .mapToDouble(m -> coefficient.applyAsDouble(m) * m * Math.sqrt(m))
        .toArray();
  }
}
