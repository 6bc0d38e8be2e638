package org.quadrille.surrogates.gp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.quadrille.api.method.Setup;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.surrogates.gp.integration.Axis;
import org.quadrille.surrogates.gp.integration.KernelIntegrals;
import org.quadrille.surrogates.gp.integration.Measure;
import org.quadrille.surrogates.gp.integration.Space;
import org.quadrille.surrogates.gp.learning.LengthLearner;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.Kernel;
import org.quadrille.surrogates.gp.regression.KernelSum;
import org.quadrille.surrogates.gp.regression.Sample;

/**
 * The integral for inputs that are not normal, as Cai et al. take it (section 2): that of f·p/q
 * against a Gaussian q, here the one with the inputs' means and variances. The weights depend on
 * every input, so this fit has no subspace; and f is centred first, which the paper does not do.
 */
final class Reweighting {
  private Reweighting() {}

  static void check(Setup setup) {
    for (Input input : setup.inputs()) {
      if (Marginal.of(input.distribution()).hasTies()) {
        throw setup
            .options()
            .invalid(
                GaussianProcessFitter.DISTRIBUTIONS,
                "`reweight` needs a density, and `"
                    + input.name()
                    + "` is discrete or has exact zeros; use `quantile`");
      }
    }
  }

  /** Nothing unless the study asks for it and has an input that is not normal. */
  static OptionalDouble integral(Setup setup, Kernel kernel, double[][] inputs, double[] centred) {
    if (setup.options().get(GaussianProcessFitter.DISTRIBUTIONS)
            != GaussianProcessFitter.Distributions.REWEIGHT
        || setup.inputs().stream()
            .allMatch(input -> input.distribution() instanceof Distribution.Normal)) {
      return OptionalDouble.empty();
    }
    List<Axis> axes = setup.inputs().stream().map(Reweighting::asGaussian).toList();
    Space space = new Space(axes);
    double[][] x = space.standardise(inputs);
    double[] weighted = centred.clone();
    for (int j = 0; j < x.length; j++) {
      Axis axis = axes.get(j);
      for (int i = 0; i < weighted.length; i++) {
        weighted[i] *=
            axis.marginal().density(inputs[j][i]) * axis.spread() / StandardNormal.density(x[j][i]);
      }
    }
    int[] finite =
        IntStream.range(0, weighted.length).filter(i -> Math.abs(weighted[i]) < 1e100).toArray();
    Sample runs = withZerosOutside(new Sample(x, weighted).subset(finite), axes, setup.seed());
    Fit fit =
        new LengthLearner(kernel, setup.workers())
            .learn(runs.distinct().atMost(GaussianProcessPlan.MOST_RUNS));
    KernelSum sum = fit.posterior().mean();
    return OptionalDouble.of(
        sum.integral(KernelIntegrals.of(sum, fit.metric(), space.measures(), setup.workers())));
  }

  private static Axis asGaussian(Input input) {
    Marginal marginal = Marginal.of(input.distribution());
    return new Axis(
        marginal,
        Axis.Warp.NONE,
        marginal.mean(),
        Math.sqrt(marginal.variance()),
        Measure.GAUSSIAN);
  }

  /** Where q reaches beyond the support the integrand is known to be 0, without a run. */
  private static Sample withZerosOutside(Sample runs, List<Axis> axes, long seed) {
    List<double[]> points = new ArrayList<>(List.of(Matrices.transpose(runs.x())));
    for (int i = 0; i < runs.size(); i++) {
      long stream = Seeds.derive(seed, i);
      double[] point = new double[axes.size()];
      boolean isOutside = false;
      for (int j = 0; j < point.length; j++) {
        Axis axis = axes.get(j);
        point[j] = axis.quantile(Seeds.unit(Seeds.derive(stream, j)));
        double value = axis.centre() + axis.spread() * point[j];
        isOutside |= value < axis.marginal().low() || value > axis.marginal().high();
      }
      if (isOutside) {
        points.add(point);
      }
    }
    return new Sample(
        Matrices.transpose(points.toArray(double[][]::new)),
        Arrays.copyOf(runs.y(), points.size()));
  }
}
