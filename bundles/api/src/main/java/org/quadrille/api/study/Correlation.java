package org.quadrille.api.study;

import java.util.List;

/**
 * How inputs depend on each other. A pair that is not listed has the correlation 0, and an input in
 * no pair is independent of all others.
 *
 * @param copula the id and the options of a {@link org.quadrille.api.method.CopulaFamily}
 */
public record Correlation(List<Pair> pairs, Measure measure, Selection copula) {
  /** Copies the pairs. */
  public Correlation {
    pairs = List.copyOf(pairs);
  }

  /** Pearson's correlations, under a Gaussian copula. */
  public static Correlation of(Pair... pairs) {
    return new Correlation(List.of(pairs), Measure.PEARSON, Selection.of("gaussian"));
  }

  /** The correlation of two inputs. */
  public record Pair(String one, String other, double value) {}

  /** What the numbers measure. */
  public enum Measure {
    /** The correlation of the inputs themselves. */
    PEARSON,
    /** That of their ranks. */
    SPEARMAN,
    /** Kendall's tau. */
    KENDALL
  }
}
