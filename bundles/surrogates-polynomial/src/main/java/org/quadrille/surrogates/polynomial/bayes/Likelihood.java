package org.quadrille.surrogates.polynomial.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.BasisTable;
import org.quadrille.surrogates.polynomial.expansion.Warp;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The restricted likelihood of some outputs that share a prior, each with its own factor and
 * constant (Patterson and Thompson, "Recovery of inter-block information when block sizes are
 * unequal"). Its curvature is the average information of Gilmour, Thompson and Cullis ("Average
 * information REML").
 */
final class Likelihood {
  /** For the derivatives by a shape and by the output's warp. */
  private static final double STEP = 1e-6;

  /** So many warps of the output are tried in each direction. */
  private static final int WARPS = 14;

  private final Runs runs;
  private final List<double[]> outputs;
  private final Workers workers;
  private final List<double[][]> weakGrams;

  /**
   * A likelihood.
   *
   * @param outputs each within the unit interval
   * @param family any of those that it will be asked about; they agree on the weak inputs
   */
  Likelihood(Runs runs, List<double[]> outputs, PriorFamily family, Workers workers) {
    this.runs = runs;
    this.outputs = outputs;
    this.workers = workers;
    Prior first = family.at(family.start());
    weakGrams =
        IntStream.rangeClosed(1, first.weakSpectrum().length)
            .mapToObj(m -> ProductKernel.weakGram(runs, first.weak(), m, workers))
            .toList();
  }

  /** The likelihood at a point; nothing where round-off leaves the kernel matrix indefinite. */
  Optional<Point> at(PriorFamily family, double[] theta) {
    workers.checkpoint();
    Runs shaped = runs.under(runs.bases().sketched(family.shapes(theta, 0)));
    Prior prior = family.at(theta);
    ProductKernel kernel = new ProductKernel(shaped, prior);
    double[][] matrix = kernel.lowerTriangle(workers);
    kernel.complete(matrix, m -> weakGrams.get(m - 1));
    double nugget = prior.nugget() * ProductKernel.meanDiagonal(matrix);
    runs.addUnevenNoise(matrix, nugget);
    return GaussianPosterior.of(matrix, nugget, GaussianPosterior.Mean.UNKNOWN_CONSTANT, workers)
        .map(posterior -> new Point(family, theta, shaped, prior.withNugget(nugget), posterior))
        .filter(point -> Double.isFinite(point.cost()));
  }

  /** The gradient of a cost, and a positive semidefinite stand-in for its Hessian. */
  record Quadratic(double[] gradient, double[][] curvature) {}

  /** One member of a family, fitted to the runs. */
  final class Point {
    private final PriorFamily family;
    private final double[] theta;
    private final Runs shaped;
    private final Prior prior;
    private final GaussianPosterior posterior;
    private final List<double[]> images;

    /** Each output's dual weights, over its standard deviation under the prior. */
    private final double[][] alphas;

    private final double[] deviations;
    private final double cost;

    private Point(
        PriorFamily family, double[] theta, Runs shaped, Prior prior, GaussianPosterior posterior) {
      this.family = family;
      this.theta = theta;
      this.shaped = shaped;
      this.prior = prior;
      this.posterior = posterior;
      images = outputs.stream().map(warp()::apply).toList();
      alphas = images.stream().map(posterior::weights).toArray(double[][]::new);
      deviations = new double[alphas.length];
      int freedom = runs.size() - 1;
      double sum = posterior.restrictedLogDeterminant() / 2;
      for (int o = 0; o < alphas.length; o++) {
        deviations[o] = deviation(alphas[o], images.get(o));
        Vectors.scale(alphas[o], 1 / deviations[o]);
        sum += (freedom * Math.log(deviations[o]) - stretch(warp(), images.get(o))) / alphas.length;
      }
      for (int p = 0; p < theta.length; p++) {
        sum += family.parameters().get(p).cost(theta, p);
      }
      cost = sum;
    }

    /** Minus the log-likelihood of an average output, plus the hyperpriors' cost. */
    double cost() {
      return cost;
    }

    PriorFamily family() {
      return family;
    }

    double[] theta() {
      return theta;
    }

    /** The prior, whose nugget is a variance here and no longer a share. */
    Prior prior() {
      return prior;
    }

    /** The runs under this point's shapes. */
    Runs runs() {
      return shaped;
    }

    Warp warp() {
      return family.outputWarp(theta);
    }

    /** The dual weights of an output that is a mixture of all, with the standard deviation 1. */
    double[] alpha() {
      double[] alpha = new double[runs.size()];
      double[] values = new double[runs.size()];
      for (int o = 0; o < alphas.length; o++) {
        double sign = Vectors.dot(alpha, images.get(o)) < 0 ? -1 : 1;
        Vectors.addScaled(alpha, sign, alphas[o]);
        Vectors.addScaled(values, sign / deviations[o], images.get(o));
      }
      Vectors.scale(alpha, 1 / deviation(alpha, values));
      return alpha;
    }

    /** The warp, among some of round strengths, under which this prior suits one output best. */
    Warp likeliestWarp() {
      Warp best = warp();
      double least = misfit(best);
      for (int step = -WARPS; step <= WARPS; step++) {
        Warp warp = new Warp(step * (4 + Math.abs(step)) / 20.0);
        double misfit = misfit(warp);
        if (misfit < least) {
          least = misfit;
          best = warp;
        }
      }
      return best;
    }

    /** The part of the cost that depends on a single output's warp. */
    double misfit(Warp warp) {
      double[] values = warp.apply(outputs.get(0));
      return (values.length - 1) * Math.log(deviation(posterior.weights(values), values))
          - stretch(warp, values);
    }

    Quadratic quadratic() {
      int n = runs.size();
      double[] alpha = alpha();
      double[][] rows = slopes(alpha);
      double[] gradient = new double[rows.length];
      double[] onScale = new double[rows.length];
      for (int p = 0; p < rows.length; p++) {
        gradient[p] = rows[p][n];
        rows[p] = Arrays.copyOf(rows[p], n);
        onScale[p] = Vectors.dot(alpha, rows[p]);
      }
      double[][] curvature = posterior.quadraticForms(rows, workers);
      for (int p = 0; p < rows.length; p++) {
        // The prior's own factor follows every step, which takes some of the curvature away.
        Vectors.addScaled(curvature[p], -onScale[p] / (n - 1), onScale);
        Vectors.scale(curvature[p], 0.5);
      }
      Quadratic quadratic = new Quadratic(gradient, curvature);
      for (int p = 0; p < rows.length; p++) {
        family.parameters().get(p).addTo(quadratic, theta, p);
      }
      return quadratic;
    }

    private double[][] slopes(double[] alpha) {
      int n = runs.size();
      double[][] weights = onKernel();
      double[] onNugget = Arrays.copyOf(alpha, n + 1);
      onNugget[n] = ProductKernel.meanDiagonal(weights) * n;
      runs.noise()
          .ifPresent(
              noise -> {
                IntStream.range(0, n).forEach(i -> onNugget[i] *= noise[i]);
                onNugget[n] =
                    IntStream.range(0, n).mapToDouble(i -> weights[i][i] * noise[i]).sum();
              });
      // The nugget moves with the mean diagonal.
      Matrices.addToDiagonal(weights, onNugget[n] * family.at(theta).nugget() / n);
      Vectors.scale(onNugget, prior.nugget());
      Slopes slopes = new Slopes(prior, new ProductKernel(shaped, prior), weights, alpha, workers);
      List<double[]> last = new ArrayList<>(List.of(onNugget, warpSlope()));
      for (int m = 0; m < weakGrams.size(); m++) {
        last.add(slopes.weak(prior.weakSpectrum()[m], weakGrams.get(m)));
      }
      BasisTable stepped = runs.under(runs.bases().sketched(family.shapes(theta, STEP))).table();
      return family.pullBack(prior, slopes, s -> slopes.shape(s, stepped, STEP), last);
    }

    /** The cost's derivative by each entry of K: Rasmussen and Williams, eq. 5.9. */
    private double[][] onKernel() {
      double[][] weights = posterior.precision(workers);
      for (double[] own : alphas) {
        Matrices.addOuter(weights, -1.0 / alphas.length, own);
      }
      Arrays.stream(weights).forEach(row -> Vectors.scale(row, 0.5));
      return weights;
    }

    /** Only a single output is ever warped. */
    private double[] warpSlope() {
      int n = runs.size();
      double step = 100 * STEP;
      Warp stronger = new Warp(warp().strength() + step);
      Warp weaker = new Warp(warp().strength() - step);
      double[] change = stronger.apply(outputs.get(0));
      double[] back = weaker.apply(outputs.get(0));
      double stretching = stretch(stronger, change) - stretch(weaker, back);
      Vectors.addScaled(change, -1, back);
      Vectors.scale(change, 1 / (2 * step * deviations[0]));
      double[] slope = new double[n + 1];
      Vectors.addScaled(slope, -Math.sqrt(2), change, 0, n);
      slope[n] = Vectors.dot(alphas[0], change) - stretching / (2 * step);
      return slope;
    }
  }

  private static double deviation(double[] alpha, double[] values) {
    return Math.sqrt(Math.max(Vectors.dot(alpha, values) / (alpha.length - 1), Double.MIN_NORMAL));
  }

  /** The logarithm of a warp's Jacobian, for all runs but the one that the constant takes. */
  private static double stretch(Warp warp, double[] images) {
    return (images.length - 1) * Math.log(warp.slopeAt(Vectors.sum(images) / images.length));
  }
}
