package org.quadrille.surrogates.polynomial.bayes;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import org.quadrille.surrogates.polynomial.expansion.Term;

/** Finds the terms whose products of spectra are largest, by a search above a threshold. */
final class LikeliestTerms {
  private static final double SMALLEST = 1e-60;
  private static final int BISECTIONS = 14;

  private final int[] inputs;
  private final double[][] spectra;

  /** The most that the inputs from each one on can multiply a variance by. */
  private final double[] headroom;

  private final double[] peaks;

  private LikeliestTerms(int[] inputs, double[][] spectra) {
    this.inputs = inputs;
    this.spectra = spectra;
    peaks = Arrays.stream(spectra).mapToDouble(s -> Arrays.stream(s).max().orElse(0)).toArray();
    headroom = new double[inputs.length + 1];
    headroom[inputs.length] = 1;
    for (int s = inputs.length - 1; s >= 0; s--) {
      headroom[s] = headroom[s + 1] * Math.max(1, peaks[s]);
    }
  }

  /** Hands over at most so many terms, in sorted order, each with its variance. */
  static void of(int[] inputs, double[][] spectra, int most, ObjDoubleConsumer<Term> receiver) {
    LikeliestTerms search = new LikeliestTerms(inputs, spectra);
    double low = SMALLEST;
    double high = 2 * search.headroom[0];
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low * high);
      if (search.count(0, 1, middle, most) > most) {
        low = middle;
      } else {
        high = middle;
      }
    }
    search.list(Term.CONSTANT, 0, 1, high, receiver);
  }

  /** How many extensions of a term reach the threshold; it stops counting soon after the limit. */
  private int count(int from, double variance, double threshold, int limit) {
    int count = 0;
    for (int s = from; s < inputs.length && count <= limit; s++) {
      if (variance * peaks[s] * headroom[s + 1] >= threshold) {
        for (double factor : spectra[s]) {
          double product = variance * factor;
          if (product * headroom[s + 1] >= threshold && count <= limit) {
            count +=
                (product >= threshold ? 1 : 0) + count(s + 1, product, threshold, limit - count);
          }
        }
      }
    }
    return count;
  }

  private void list(
      Term term, int from, double variance, double threshold, ObjDoubleConsumer<Term> receiver) {
    for (int s = from; s < inputs.length; s++) {
      for (int m = 0; m < spectra[s].length; m++) {
        double product = variance * spectra[s][m];
        if (product * headroom[s + 1] >= threshold) {
          Term longer = term.with(inputs[s], m + 1);
          if (product >= threshold) {
            receiver.accept(longer, product);
          }
          list(longer, s + 1, product, threshold, receiver);
        }
      }
    }
  }
}
