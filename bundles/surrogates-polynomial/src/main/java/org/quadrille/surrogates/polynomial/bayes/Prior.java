package org.quadrille.surrogates.polynomial.bayes;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.quadrille.surrogates.polynomial.expansion.Term;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The variance of each coefficient, up to one factor for all. A term in the strong inputs has the
 * product of its factors' spectra; as a main effect it has 1 + additive times that. Weak inputs
 * share one spectrum, and have main effects only.
 *
 * @param strong the inputs that have a spectrum of their own, in rising order
 * @param spectra for each of those, by degree from 1
 * @param nugget the variance of what no term describes, such as noise
 */
record Prior(
    int[] strong,
    double[][] spectra,
    double[] additive,
    int[] weak,
    double[] weakSpectrum,
    double nugget) {
  Prior withNugget(double other) {
    return new Prior(strong, spectra, additive, weak, weakSpectrum, other);
  }

  /** The terms of largest variance, with those variances. */
  NavigableMap<Term, Double> likeliestTerms(Runs runs, int count) {
    NavigableMap<Term, Double> terms = new TreeMap<>();
    LikeliestTerms.of(strong, spectra, count, terms::put);
    for (int s = 0; s < strong.length; s++) {
      for (int m = 0; m < spectra[s].length; m++) {
        terms.put(Term.of(strong[s], m + 1), spectra[s][m] * (1 + additive[s]));
      }
    }
    for (int input : weak) {
      for (int m = 0; m < weakSpectrum.length && runs.has(input, m + 1); m++) {
        terms.put(Term.of(input, m + 1), weakSpectrum[m]);
      }
    }
    return terms;
  }
}
