package org.quadrille.surrogates.polynomial.expansion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A product of basis functions, each of another input. Terms sort like words in a dictionary. */
public final class Term implements Comparable<Term> {
  /** The empty product. */
  public static final Term CONSTANT = new Term(new int[0]);

  /** The highest degree of a factor. */
  public static final int MOST_DEGREE = 255;

  private static final int DEGREE_BITS = 8;

  /** Each factor's input and degree in one number, in rising order. */
  private final int[] factors;

  private Term(int[] factors) {
    this.factors = factors;
  }

  /** One function of one input. */
  public static Term of(int input, int degree) {
    return CONSTANT.with(input, degree);
  }

  /** This term with one input's degree replaced; 0 takes that input out. */
  public Term with(int input, int degree) {
    if (degree < 0 || degree > MOST_DEGREE) {
      throw new IllegalArgumentException("no term has the degree " + degree);
    }
    int before = 0;
    while (before < order() && input(before) < input) {
      before++;
    }
    int after = before < order() && input(before) == input ? before + 1 : before;
    int[] changed = new int[before + (degree > 0 ? 1 : 0) + order() - after];
    System.arraycopy(factors, 0, changed, 0, before);
    System.arraycopy(factors, after, changed, changed.length - order() + after, order() - after);
    if (degree > 0) {
      changed[before] = input << DEGREE_BITS | degree;
    }
    return new Term(changed);
  }

  /** The number of factors. */
  public int order() {
    return factors.length;
  }

  /** The input of a factor; inputs rise with the factor's number. */
  public int input(int factor) {
    return factors[factor] >> DEGREE_BITS;
  }

  /** The degree of a factor, from 1. */
  public int degree(int factor) {
    return factors[factor] & MOST_DEGREE;
  }

  /** The degree in an input, or 0. */
  public int degreeOf(int input) {
    for (int k = 0; k < order(); k++) {
      if (input(k) == input) {
        return degree(k);
      }
    }
    return 0;
  }

  /** The sum of the degrees. */
  public int totalDegree() {
    int sum = 0;
    for (int k = 0; k < order(); k++) {
      sum += degree(k);
    }
    return sum;
  }

  /** How many leading factors it shares with another term. */
  int sharedFactors(Term other) {
    int first = Arrays.mismatch(factors, other.factors);
    return first < 0 ? order() : first;
  }

  @Override
  public int compareTo(Term other) {
    return Arrays.compare(factors, other.factors);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term term && Arrays.equals(factors, term.factors);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int factor : factors) {
      hash = (hash + factor) * 0x9E3779B1;
    }
    return hash;
  }
}
