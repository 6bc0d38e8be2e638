package org.quadrille.surrogates.polynomial.chaos;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.optimize.Lbfgs;
import org.quadrille.numerics.optimize.Minimum;

/**
 * The restricted likelihood of some outputs that share a prior, each with its own factor and
 * constant (Patterson and Thompson, "Recovery of inter-block information when block sizes are
 * unequal"). It keeps its working memory, so one thread uses it at a time.
 */
final class Likelihood {
  /** L-BFGS takes the whole gradient as its first step, and this keeps that step modest. */
  private static final double STEP = 0.1;

  private static final int MEMORY = 30;
  private static final double TOLERANCE = PriorFamily.knob("tol", 1e-5);

  /** The bands are dealt into this many tasks, whatever the number of threads. */
  private static final int TASKS = 4;

  private final Runs runs;
  private final List<double[]> outputs;
  private final PriorFamily family;
  private final Workers workers;
  private final List<ProductKernel.Band> bands;
  private final List<double[][]> weakGrams;
  private final double[][] matrix;

  Likelihood(Runs runs, List<double[]> outputs, PriorFamily family, Workers workers) {
    this.runs = runs;
    this.outputs = outputs;
    this.family = family;
    this.workers = workers;
    Prior first = family.at(family.start());
    ProductKernel kernel = new ProductKernel(runs, first);
    bands = IntStream.range(0, kernel.bands()).mapToObj(kernel::band).toList();
    weakGrams =
        IntStream.rangeClosed(1, first.weakSpectrum().length)
            .mapToObj(m -> ProductKernel.weakGram(runs, first.weak(), m, workers))
            .toList();
    matrix = new double[runs.size()][runs.size()];
  }

  /** The likeliest prior that so many evaluations find. */
  Prior maximise(int evaluations) {
    Minimum minimum =
        new Lbfgs(MEMORY, evaluations, evaluations, TOLERANCE)
            .minimize(this::cost, family.start(), family.lower(), family.upper());
    if (Boolean.getBoolean("trace")) {
      System.err.printf(
          "evals %d cost %.2f %s%n",
          minimum.evaluations(),
          minimum.value() * 10,
          Arrays.stream(minimum.point()).mapToObj(v -> String.format("%.1f", v)).toList());
    }
    Prior prior = family.at(minimum.point());
    assemble(new ProductKernel(runs, prior));
    return prior.withNugget(prior.nugget() * ProductKernel.meanDiagonal(matrix));
  }

  /** Minus the log-likelihood of an average output, plus the family's weak beliefs. */
  double cost(double[] theta, double[] gradient) {
    workers.checkpoint();
    Prior prior = family.at(theta);
    ProductKernel kernel = new ProductKernel(runs, prior);
    assemble(kernel);
    double nugget = prior.nugget() * ProductKernel.meanDiagonal(matrix);
    Optional<Posterior> posterior = Posterior.of(matrix, nugget, workers);
    if (posterior.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    int freedom = runs.size() - 1;
    double cost = posterior.get().logVolume() / 2;
    // The cost's derivative by K is half of this: Rasmussen and Williams, eq. 5.9.
    double[][] slope = posterior.get().precision(workers);
    for (double[] values : outputs) {
      double[] alpha = posterior.get().project(values);
      double scale = Math.max(Vectors.dot(alpha, values) / freedom, Double.MIN_NORMAL);
      cost += freedom * StrictMath.log(scale) / 2 / outputs.size();
      for (int i = 0; i < alpha.length; i++) {
        Vectors.addScaled(slope[i], -alpha[i] / scale / outputs.size(), alpha, 0, i + 1);
      }
    }
    cost += family.pullBack(theta, slopes(kernel, prior, slope, nugget), gradient);
    Vectors.scale(gradient, STEP);
    return Double.isFinite(Vectors.sum(gradient)) ? STEP * cost : Double.POSITIVE_INFINITY;
  }

  private void assemble(ProductKernel kernel) {
    workers.forEach(
        TASKS,
        task -> {
          for (int b = task; b < bands.size(); b += TASKS) {
            kernel.fill(bands.get(b));
            kernel.write(bands.get(b), matrix);
          }
        });
    kernel.complete(matrix, m -> weakGrams.get(m - 1));
  }

  /**
   * The cost's derivative by the logarithm of each of the prior's numbers, in the prior's shape.
   */
  private Prior slopes(ProductKernel kernel, Prior prior, double[][] slope, double nugget) {
    int n = slope.length;
    double trace = ProductKernel.meanDiagonal(slope) * n / 2;
    for (int i = 0; i < n; i++) {
      // The lower triangle stands for both, and the nugget moves with the mean diagonal.
      slope[i][i] = slope[i][i] / 2 + trace * prior.nugget() / n;
      Arrays.fill(slope[i], i + 1, n, 0);
    }
    double[][] spectra = new double[prior.strong().length][];
    double[] additive = new double[spectra.length];
    workers.forEach(
        spectra.length,
        s -> {
          double[] perFactor = new double[n];
          spectra[s] = spectrumSlopes(kernel, prior, s, slope, perFactor);
          additive[s] = prior.additive()[s] * Vectors.sum(perFactor);
        });
    double[] weak = new double[weakGrams.size()];
    for (int m = 0; m < weak.length; m++) {
      for (int i = 0; i < n; i++) {
        weak[m] += prior.weakSpectrum()[m] * Vectors.dot(slope[i], weakGrams.get(m)[i], 0, i + 1);
      }
    }
    return new Prior(prior.strong(), spectra, additive, prior.weak(), weak, trace * nugget);
  }

  /** One input's slopes; {@code perFactor} gains the column sums of the slope times its kⱼ. */
  private double[] spectrumSlopes(
      ProductKernel kernel, Prior prior, int s, double[][] slope, double[] perFactor) {
    double[][] functions = kernel.functions(s);
    double[][] sums = new double[functions.length][slope.length];
    double[][] rows = new double[ProductKernel.BAND][slope.length];
    for (ProductKernel.Band band : bands) {
      for (int r = 0; r < band.product().length; r++) {
        double[] factor = band.factors()[s][r];
        double[] row = slope[band.first() + r];
        timesOtherFactors(rows[r], row, band.product()[r], factor, prior.additive()[s]);
        addProduct(perFactor, row, factor);
      }
      for (int m = 0; m < functions.length; m++) {
        double[] weights = Arrays.copyOfRange(functions[m], band.first(), band.end());
        Vectors.addCombination(sums[m], weights, rows, 0, band.end());
      }
    }
    double[] slopes = new double[functions.length];
    for (int m = 0; m < slopes.length; m++) {
      slopes[m] = prior.spectra()[s][m] * Vectors.dot(sums[m], functions[m]);
    }
    return slopes;
  }

  private static void timesOtherFactors(
      double[] target, double[] slope, double[] product, double[] factor, double additive) {
    for (int i = 0; i < factor.length; i++) {
      target[i] = slope[i] * ((1 + product[i]) / (1 + factor[i]) + additive);
    }
  }

  private static void addProduct(double[] target, double[] slope, double[] factor) {
    for (int i = 0; i < factor.length; i++) {
      target[i] += slope[i] * factor[i];
    }
  }
}
