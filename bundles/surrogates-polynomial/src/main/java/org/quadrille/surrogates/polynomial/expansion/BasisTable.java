package org.quadrille.surrogates.polynomial.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Basis functions at some points, each worked out when it is first needed. It is thread-safe. */
public final class BasisTable {
  private final Bases bases;
  private final double[][] points;
  private final int[] usualDegrees;
  private final int mostDegree;

  /** For each input, its functions up to the usual degree, and then up to the most. */
  private final AtomicReferenceArray<double @Nullable [][]> values;

  /** Receives a term's values at the points, in an array that is valid during the call only. */
  public interface ColumnReader {
    /** Reads the column of the term at a position in the list. */
    void read(int term, double[] column);
  }

  /**
   * A table for some points.
   *
   * @param usualDegrees for each input; higher ones take memory only if they are asked for
   */
  public BasisTable(Bases bases, double[][] points, int[] usualDegrees, int mostDegree) {
    this.bases = bases;
    this.points = points;
    this.usualDegrees = usualDegrees;
    this.mostDegree = mostDegree;
    this.values = new AtomicReferenceArray<>(2 * points.length);
  }

  /** One function of one input at each point. The array must not be changed. */
  public double[] column(int input, int degree) {
    boolean isUsual = degree <= usualDegrees[input];
    int slot = 2 * input + (isUsual ? 0 : 1);
    double[][] functions = values.get(slot);
    if (functions == null) {
      int limit = isUsual ? usualDegrees[input] : mostDegree;
      functions = bases.basis(input, limit).evaluate(points[input]);
      values.set(slot, functions);
    }
    return functions[degree];
  }

  /** A term at each point, in a new array. */
  public double[] column(Term term) {
    double[] product = new double[points[0].length];
    Arrays.fill(product, 1);
    for (int k = 0; k < term.order(); k++) {
      multiply(product, column(term.input(k), term.degree(k)), product);
    }
    return product;
  }

  /** Hands over each term's column in turn. Sorted terms cost about one product each. */
  public void forEachColumn(List<Term> terms, ColumnReader reader) {
    List<double[]> products = new ArrayList<>(List.of(column(Term.CONSTANT)));
    Term last = Term.CONSTANT;
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      for (int k = term.sharedFactors(last); k < term.order(); k++) {
        if (k + 1 == products.size()) {
          products.add(new double[points[0].length]);
        }
        multiply(products.get(k), column(term.input(k), term.degree(k)), products.get(k + 1));
      }
      reader.read(t, products.get(term.order()));
      last = term;
    }
  }

  private static void multiply(double[] a, double[] b, double[] product) {
    for (int i = 0; i < product.length; i++) {
      product[i] = a[i] * b[i];
    }
  }
}
