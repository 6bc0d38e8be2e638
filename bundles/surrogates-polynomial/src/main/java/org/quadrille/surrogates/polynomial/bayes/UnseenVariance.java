package org.quadrille.surrogates.polynomial.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.quadrille.api.method.VarianceShares.Kind;
import org.quadrille.api.method.VarianceShares.Share;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.surrogates.polynomial.fit.Recomputable;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The posterior variance of all the coefficients in a share, written out or not: Σλ − tr(PQ), where
 * Q is the kernel of those terms with their variances squared. Outputs that share a prior share it.
 */
final class UnseenVariance {
  /** The weak inputs are alike, so a few of them stand for all. */
  private static final int WEAK_SAMPLE = 16;

  private static final int TASKS = 8;

  private final Runs runs;
  private final Prior prior;
  private final Recomputable<GaussianPosterior> posterior;
  private final Workers workers;
  private final Map<List<Share>, double[]> known = new ConcurrentHashMap<>();

  /** A share's strong inputs, as positions in the prior, and whether it counts main effects. */
  private record Part(Kind kind, int[] strong, boolean hasMainEffects) {}

  UnseenVariance(
      Runs runs, Prior prior, Recomputable<GaussianPosterior> posterior, Workers workers) {
    this.runs = runs;
    this.prior = prior;
    this.posterior = posterior;
    this.workers = workers;
  }

  /** For each share, and last for all terms. The array must not be changed. */
  double[] of(List<Share> shares) {
    double[] unseen = known.get(shares);
    if (unseen == null) {
      unseen = compute(shares);
      known.put(List.copyOf(shares), unseen);
    }
    return unseen;
  }

  private double[] compute(List<Share> shares) {
    List<Share> all = new ArrayList<>(shares);
    all.add(new Share(Kind.CLOSED, IntStream.range(0, runs.dimension()).boxed().toList()));
    List<Part> parts = all.stream().map(this::part).toList();
    double[][] precision = posterior.get().precision(workers);
    double perWeakInput = perWeakInput(precision);
    double[] unseen = priorVariances(parts);
    ProductKernel kernel = new ProductKernel(runs, prior.squared());
    for (double[] seen : Parallel.map(workers, TASKS, t -> seen(kernel, t, parts, precision))) {
      Vectors.addScaled(unseen, -1, seen);
    }
    for (int s = 0; s < unseen.length; s++) {
      if (parts.get(s).hasMainEffects()) {
        unseen[s] += perWeakInput * weakInputs(all.get(s));
      }
    }
    return unseen;
  }

  private Part part(Share share) {
    boolean hasMainEffects = share.kind() != Kind.INTERACTION || share.inputs().size() == 1;
    int[] strong =
        share.inputs().stream()
            .mapToInt(input -> Arrays.binarySearch(prior.strong(), input))
            .filter(s -> s >= 0 && (hasMainEffects || weakInputs(share) == 0))
            .toArray();
    return new Part(share.kind(), strong, hasMainEffects);
  }

  private long weakInputs(Share share) {
    return share.inputs().stream().filter(j -> Arrays.binarySearch(prior.strong(), j) < 0).count();
  }

  /** Σλ is the kernel of a single run at which every function is 1. */
  private double[] priorVariances(List<Part> parts) {
    double[][] factors =
        Arrays.stream(prior.spectra())
            .map(spectrum -> new double[] {Vectors.sum(spectrum)})
            .toArray(double[][]::new);
    double[] product = new double[1];
    for (double[] factor : factors) {
      ProductKernel.multiplyIn(product, factor, 1);
    }
    double[] row = new double[1];
    return parts.stream()
        .mapToDouble(part -> combine(part, factors, product, prior.additive(), row)[0])
        .toArray();
  }

  /** One task's rows of tr(PQ). */
  private double[] seen(ProductKernel kernel, int task, List<Part> parts, double[][] precision) {
    double[] additive = prior.squared().additive();
    double[] seen = new double[parts.size()];
    ProductKernel.Band band = kernel.band();
    for (int b = task; b < kernel.bands(); b += TASKS) {
      workers.checkpoint();
      double[] row = new double[Math.min(runs.size(), (b + 1) * ProductKernel.BAND)];
      band.fill(b, row.length);
      for (int r = 0; r < band.rows(); r++) {
        int i = band.first() + r;
        double[][] factors = band.factors(r);
        for (int p = 0; p < seen.length; p++) {
          if (parts.get(p).strong().length > 0) {
            combine(parts.get(p), factors, band.product(r), additive, row);
            seen[p] += 2 * Vectors.dot(row, precision[i], 0, i) + row[i] * precision[i][i];
          }
        }
      }
    }
    return seen;
  }

  /** Fills a row with a part's kernel, from each input's and from their product. */
  private static double[] combine(
      Part part, double[][] factors, double[] product, double[] additive, double[] row) {
    Arrays.fill(row, part.kind() == Kind.INTERACTION && part.strong().length > 0 ? 1 : 0);
    for (int s : part.strong()) {
      double[] factor = factors[s];
      if (part.kind() == Kind.INTERACTION) {
        for (int i = 0; i < row.length; i++) {
          row[i] *= factor[i];
        }
      } else {
        ProductKernel.multiplyIn(row, factor, row.length);
      }
    }
    if (part.kind() == Kind.TOTAL) {
      for (int i = 0; i < row.length; i++) {
        row[i] *= (1 + product[i]) / (1 + row[i]);
      }
    }
    for (int k = 0; k < part.strong().length && part.hasMainEffects(); k++) {
      Vectors.addScaled(row, additive[part.strong()[k]], factors[part.strong()[k]]);
    }
    return row;
  }

  private double perWeakInput(double[][] precision) {
    int count = Math.min(WEAK_SAMPLE, prior.weak().length);
    double mean = 0;
    for (int k = 0; k < count; k++) {
      int input = prior.weak()[k * prior.weak().length / count];
      for (int m = 0; m < prior.weakSpectrum().length && runs.has(input, m + 1); m++) {
        double variance = prior.weakSpectrum()[m];
        double[] column = runs.table().column(input, m + 1);
        double seen = Vectors.dot(column, Matrices.multiplyTransposed(precision, column));
        mean += variance * (1 - variance * seen) / count;
      }
    }
    return mean;
  }
}
