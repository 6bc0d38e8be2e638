package org.quadrille.surrogates.polynomial.hdmr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.Setup;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.Quadrature;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Bases;
import org.quadrille.surrogates.polynomial.expansion.Term;

/**
 * Rewrites coefficients in the inputs' own orthonormal basis. The paper reads the mean straight
 * from its sample-orthonormal basis, whose functions do not have the mean 0 off the sample.
 */
final class BasisChange {
  private static final double EXACT = 1e-6;

  /** For each input that needs it, what each term adds to each term of a lower degree in it. */
  private final List<List<Transfer>> transfers = new ArrayList<>();

  private record Transfer(int from, int to, double weight) {}

  BasisChange(Setup setup, TermSet terms, Bases exact) {
    Map<Distribution, Quadrature> rules = new HashMap<>();
    int most =
        IntStream.range(0, setup.dimension()).map(j -> terms.basis(j).size()).max().orElse(1);
    for (int j = 0; j < setup.dimension(); j++) {
      Basis basis = terms.basis(j);
      if (basis.orthonormality() == Basis.Orthonormality.DISTRIBUTION) {
        continue;
      }
      Input input = setup.inputs().get(j);
      Quadrature rule =
          rules.computeIfAbsent(
              input.distribution(), marginal -> Marginal.of(marginal).quadrature(2 * most));
      double[][] overlaps = overlaps(basis, exact.basis(j, basis.size() - 1), rule, input);
      List<Transfer> own = new ArrayList<>();
      for (int t = 1; t < terms.size(); t++) {
        Term term = terms.terms().get(t);
        int degree = term.degreeOf(j);
        for (int lower = 0; degree > 0 && lower <= degree; lower++) {
          own.add(new Transfer(t, terms.position(term.with(j, lower)), overlaps[degree][lower]));
        }
      }
      transfers.add(own);
    }
  }

  double[] apply(double[] coefficients) {
    double[] changed = coefficients.clone();
    for (List<Transfer> own : transfers) {
      double[] before = changed.clone();
      own.forEach(transfer -> changed[transfer.from] = 0);
      own.forEach(transfer -> changed[transfer.to] += transfer.weight * before[transfer.from]);
    }
    return changed;
  }

  /** Each function as a combination of the exact ones up to its degree. */
  private static double[][] overlaps(Basis basis, Basis exact, Quadrature rule, Input input) {
    double[][] functions = basis.evaluate(rule.nodes());
    double[][] targets = exact.evaluate(rule.nodes());
    double[][] overlaps = new double[functions.length][];
    for (int m = 0; m < functions.length; m++) {
      double[] weighted = Vectors.product(functions[m], rule.weights());
      overlaps[m] = Matrices.multiply(Arrays.copyOf(targets, m + 1), weighted);
      double kept = Vectors.dot(overlaps[m], overlaps[m]) / Vectors.dot(weighted, functions[m]);
      if (!(Math.abs(kept - 1) < EXACT)) {
        throw new InvalidStudyException(
            "the basis of `"
                + input.name()
                + "` does not convert to `orthonormal` at degree "
                + m
                + ", so it gives no mean; set `basis = \"orthonormal\"`");
      }
    }
    return overlaps;
  }
}
