package org.quadrille.surrogates.gp.integration;

import java.util.List;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.gp.regression.KernelMeans;
import org.quadrille.surrogates.gp.regression.KernelSum;
import org.quadrille.surrogates.gp.regression.Metric;

/** Works out a kernel's integrals against the inputs' distribution. */
public final class KernelIntegrals {
  private KernelIntegrals() {}

  public static KernelMeans of(
      KernelSum sum, Metric metric, List<Measure> measures, Workers workers) {
    if (!metric.isReduced()) {
      return ofProduct(sum, metric.scales(), measures, workers);
    }
    // Orthonormal directions of standard normal coordinates are standard normal again (eq. 12).
    return measures.stream().allMatch(Measure.GAUSSIAN::equals)
        ? ofProduct(sum, metric.scales(), measures.subList(0, metric.rank()), workers)
        : ofProjection(sum, metric, measures, workers);
  }

  private static KernelMeans ofProjection(
      KernelSum sum, Metric metric, List<Measure> measures, Workers workers) {
    double[] atCentres = new double[sum.weights().length];
    double whole = 0;
    for (CovarianceKernel.Term part : sum.kernel().mixture()) {
      double[][] rows = metric.scaled(metric.directions());
      double[][] centres = Matrices.copy(sum.centres());
      for (int k = 0; k < rows.length; k++) {
        Vectors.scale(rows[k], part.stretch());
        Vectors.scale(centres[k], part.stretch());
      }
      KernelMeans means = new ProjectedDistribution(rows, measures, centres, workers).kernelMeans();
      Vectors.addScaled(atCentres, part.weight(), means.atCentres());
      whole += part.weight() * means.whole();
    }
    return new KernelMeans(atCentres, whole);
  }

  private static KernelMeans ofProduct(
      KernelSum sum, double[] scales, List<Measure> measures, Workers workers) {
    double[] atCentres = new double[sum.weights().length];
    double whole = 0;
    for (CovarianceKernel.Term part : sum.kernel().mixture()) {
      double[] products = Vectors.filled(atCentres.length, 1);
      double product = 1;
      for (int k = 0; k < scales.length; k++) {
        workers.checkpoint();
        double scale = part.stretch() * scales[k];
        for (int c = 0; c < products.length; c++) {
          products[c] *= measures.get(k).kernelMean(scale, part.stretch() * sum.centres()[k][c]);
        }
        product *= measures.get(k).doubleMean(scale);
      }
      Vectors.addScaled(atCentres, part.weight(), products);
      whole += part.weight() * product;
    }
    return new KernelMeans(atCentres, whole);
  }
}
