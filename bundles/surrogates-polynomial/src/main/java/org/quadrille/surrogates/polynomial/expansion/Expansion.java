package org.quadrille.surrogates.polynomial.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.integration.OneControl;
import org.quadrille.numerics.linear.Vectors;

/**
 * The function mean + scale·Σ coefficient·term, with distinct terms of which none is constant. The
 * scale stands apart so that squares of coefficients neither vanish nor overflow. It is immutable.
 */
public final class Expansion implements Predictor {
  /** Points at a time: their columns stay in the cache. */
  private static final int BLOCK = 512;

  private final Bases bases;
  private final double mean;
  private final double scale;
  private final List<Term> terms;
  private final double[] coefficients;
  private final double squares;
  private final int[] degrees;

  /** An expansion. It predicts quickest when the terms are sorted. */
  public Expansion(
      Bases bases, double mean, double scale, List<Term> terms, double[] coefficients) {
    this.bases = bases;
    this.mean = mean;
    this.scale = scale;
    this.terms = List.copyOf(terms);
    this.coefficients = coefficients;
    this.squares = Vectors.dot(coefficients, coefficients);
    this.degrees = new int[bases.dimension()];
    for (Term term : terms) {
      for (int k = 0; k < term.order(); k++) {
        degrees[term.input(k)] = Math.max(degrees[term.input(k)], term.degree(k));
      }
    }
  }

  /**
   * Rebuilds what {@link #save()} gave.
   *
   * @throws InvalidStudyException when the data is damaged or from a later release
   */
  public static Expansion restore(Data saved, List<Input> inputs, Providers providers) {
    return SavedExpansion.read(saved, inputs, providers);
  }

  public Bases bases() {
    return bases;
  }

  public double mean() {
    return mean;
  }

  public double scale() {
    return scale;
  }

  public List<Term> terms() {
    return terms;
  }

  /** Each term's coefficient, before the scale. The array must not be changed. */
  public double[] coefficients() {
    return coefficients;
  }

  public double variance() {
    return scale * squares * scale;
  }

  /** Some exact Sobol' indices; all are 0 when there is no variance. */
  public double[] shares(List<VarianceShares.Share> shares) {
    TermIndex index = new TermIndex(terms, bases.dimension());
    double[] values = new double[shares.size()];
    Arrays.setAll(values, s -> shareOf(index.members(shares.get(s))));
    return values;
  }

  /**
   * Each input's exact Shapley effect: a term's variance is shared equally among its inputs (Owen,
   * "Sobol' indices and Shapley value").
   */
  public double[] shapley() {
    double[] effects = new double[bases.dimension()];
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      for (int k = 0; k < term.order(); k++) {
        effects[term.input(k)] += coefficients[t] * coefficients[t] / term.order();
      }
    }
    double sum = Vectors.sum(effects);
    return sum > 0 ? Vectors.times(1 / sum, effects) : effects;
  }

  /** The share of the variance in the terms at some positions. */
  public double shareOf(int[] members) {
    double sum = 0;
    for (int t : members) {
      sum += coefficients[t] * coefficients[t];
    }
    return sum > 0 ? Math.min(1, sum / squares) : 0;
  }

  /** The mean given that one input has each of these values. */
  public double[] mainEffect(int input, double[] values) {
    double[] effect = new double[values.length];
    if (degrees[input] > 0) {
      double[][] functions = bases.basis(input, degrees[input]).evaluate(values);
      for (int t = 0; t < terms.size(); t++) {
        Term term = terms.get(t);
        if (term.order() == 1 && term.input(0) == input) {
          Vectors.addScaled(effect, coefficients[t], functions[term.degree(0)]);
        }
      }
    }
    Arrays.setAll(effect, i -> mean + scale * effect[i]);
    return effect;
  }

  /** The function offset + factor·this. */
  public Expansion rescaled(double offset, double factor) {
    return new Expansion(bases, offset + factor * mean, factor * scale, terms, coefficients);
  }

  /**
   * This expansion without its smallest terms, and with the same mean.
   *
   * @param most the most terms to keep
   * @param lostShare further terms go while together they hold at most this share of the variance
   */
  public Expansion pruned(int most, double lostShare) {
    double[] sizes = new double[coefficients.length];
    Arrays.setAll(sizes, t -> coefficients[t] * coefficients[t]);
    double allowance = lostShare * squares;
    double[] rising = sizes.clone();
    Arrays.sort(rising);
    int dropped = 0;
    while (dropped < rising.length
        && (rising.length - dropped > most || rising[dropped] <= allowance)) {
      allowance -= rising[dropped++];
    }
    double least = dropped < rising.length ? rising[dropped] : Double.POSITIVE_INFINITY;
    List<Term> kept = new ArrayList<>();
    double[] keptCoefficients = new double[terms.size()];
    for (int t = 0; t < terms.size() && kept.size() < most; t++) {
      if (sizes[t] >= least) {
        keptCoefficients[kept.size()] = coefficients[t];
        kept.add(terms.get(t));
      }
    }
    return new Expansion(bases, mean, scale, kept, Arrays.copyOf(keptCoefficients, kept.size()));
  }

  /** This expansion as the one control of a strategy. */
  public Controls asControls(String name) {
    return new OneControl(name, this, mean, 0);
  }

  @Override
  public double[] predict(double[][] points) {
    double[] predictions = new double[points[0].length];
    for (int first = 0; first < predictions.length; first += BLOCK) {
      int end = Math.min(predictions.length, first + BLOCK);
      double[][] block = new double[points.length][];
      for (int j = 0; j < block.length; j++) {
        if (j == 0 || degrees[j] > 0) {
          block[j] = Arrays.copyOfRange(points[j], first, end);
        }
      }
      double[] sum = new double[end - first];
      new BasisTable(bases, block, degrees, 0)
          .forEachColumn(terms, (t, column) -> Vectors.addScaled(sum, coefficients[t], column));
      for (int i = first; i < end; i++) {
        predictions[i] = mean + scale * sum[i - first];
      }
    }
    return predictions;
  }

  @Override
  public Data save() {
    return SavedExpansion.write(this);
  }
}
