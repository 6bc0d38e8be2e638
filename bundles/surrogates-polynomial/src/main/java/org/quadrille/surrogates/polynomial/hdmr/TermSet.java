package org.quadrille.surrogates.polynomial.hdmr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quadrille.api.method.Basis;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Term;

/** The terms of eq. 18: the constant, then those of one input, of two and of three. */
final class TermSet {
  private final List<Basis> bases;
  private final List<Term> terms = new ArrayList<>(List.of(Term.CONSTANT));
  private final Map<Term, Integer> positions = new HashMap<>();

  /** Each term is an earlier one times one function of one input. */
  private final int[] parents;

  private final int[] lastInputs;
  private final int[] lastDegrees;

  TermSet(List<Basis> bases, int order) {
    this.bases = bases;
    for (int t = 0; t < terms.size() && terms.get(t).order() < order; t++) {
      Term parent = terms.get(t);
      for (int j = t == 0 ? 0 : parent.input(parent.order() - 1) + 1; j < bases.size(); j++) {
        for (int degree = 1; degree < bases.get(j).size(); degree++) {
          terms.add(parent.with(j, degree));
        }
      }
    }
    parents = new int[size()];
    lastInputs = new int[size()];
    lastDegrees = new int[size()];
    positions.put(Term.CONSTANT, 0);
    for (int t = 1; t < size(); t++) {
      Term term = terms.get(t);
      positions.put(term, t);
      lastInputs[t] = term.input(term.order() - 1);
      lastDegrees[t] = term.degree(term.order() - 1);
      parents[t] = position(term.with(lastInputs[t], 0));
    }
  }

  /** How many terms there would be besides the constant; a double, since it may be huge. */
  static double count(int[] degrees, int order) {
    double[] ofOrder = new double[order + 1];
    ofOrder[0] = 1;
    for (int degree : degrees) {
      for (int k = order; k > 0; k--) {
        ofOrder[k] += degree * ofOrder[k - 1];
      }
    }
    return Vectors.sum(ofOrder) - 1;
  }

  /** With the constant. */
  int size() {
    return terms.size();
  }

  /** The number of terms up to an order, with the constant. */
  int sizeUpTo(int order) {
    return (int) terms.stream().filter(term -> term.order() <= order).count();
  }

  List<Term> terms() {
    return terms;
  }

  Basis basis(int input) {
    return bases.get(input);
  }

  int position(Term term) {
    return Objects.requireNonNull(positions.get(term));
  }

  /** The terms at some of the runs, {@code [run][term]}. */
  double[][] rows(double[][] inputs, int[] runs) {
    double[][][] functions = new double[inputs.length][][];
    Arrays.setAll(functions, j -> bases.get(j).evaluate(Vectors.pick(inputs[j], runs)));
    double[][] rows = new double[runs.length][size()];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      row[0] = 1;
      for (int t = 1; t < row.length; t++) {
        row[t] = row[parents[t]] * functions[lastInputs[t]][lastDegrees[t]][i];
      }
    }
    return rows;
  }
}
