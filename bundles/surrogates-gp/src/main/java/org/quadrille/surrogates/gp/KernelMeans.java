package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;

/**
 * The kernel's integrals against the inputs' law.
 *
 * @param atCentres z of Cai et al., eq. 9b and 13b: the mean of the kernel about each centre
 * @param whole the mean of the kernel between two independent points, the first term of eq. 10
 */
record KernelMeans(double[] atCentres, double whole) {
  static KernelMeans of(KernelSum sum, Metric metric, List<Measure> measures, Workers workers) {
    if (!metric.isReduced()) {
      return ofProduct(sum, metric.scales(), measures, workers);
    }
    // Orthonormal directions of standard normal coordinates are standard normal again (eq. 12).
    return measures.stream().allMatch(Measure.GAUSSIAN::equals)
        ? ofProduct(sum, metric.scales(), measures.subList(0, metric.rank()), workers)
        : new ProjectedLaw(metric, measures, sum.centres(), workers).kernelMeans();
  }

  private static KernelMeans ofProduct(
      KernelSum sum, double[] scales, List<Measure> measures, Workers workers) {
    double[] atCentres = new double[sum.weights().length];
    double whole = 0;
    for (Kernel.Component part : sum.kernel().mixture()) {
      double[] products = new double[atCentres.length];
      Arrays.fill(products, 1);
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
