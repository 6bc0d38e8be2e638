package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * The squared-exponential kernel's integrals in a subspace of inputs that are not normal. The
 * projection t = Ax has no density in closed form, but its characteristic function φ is a product
 * over the inputs. As the kernel is the mean of cos(ω·(t - c)) over a standard normal ω, its mean
 * is that of Re φ(ω)·exp(-iω·c), for which the trapezoidal rule converges exponentially.
 */
final class ProjectedLaw {
  /** The grid of frequencies grows as a power of the rank. */
  static final int MOST_RANK = 3;

  private static final double LAST_FREQUENCY = 9;

  /** At this distance the kernel is under 1e-15. */
  private static final double KERNEL_REACH = 8.5;

  private final double[][] loadings;
  private final Measure.Characteristic[] characteristics;
  private final double[][] centres;
  private final double[] steps;
  private final Workers workers;
  private final double[] atCentres;
  private double whole;

  ProjectedLaw(Metric metric, List<Measure> measures, double[][] centres, Workers workers) {
    double[][] rows = metric.scaled(metric.directions());
    this.centres = centres;
    this.workers = workers;
    loadings = Matrices.transpose(rows);
    characteristics = new Measure.Characteristic[loadings.length];
    Arrays.setAll(
        characteristics,
        j -> measures.get(j).characteristic(LAST_FREQUENCY * Vectors.norm(loadings[j])));
    double[] reaches = measures.stream().mapToDouble(Measure::reach).toArray();
    steps = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      // The rule repeats the kernel with this period, so no image may reach the inputs.
      double period = reach(rows[k], reaches) + largest(centres[k]) + KERNEL_REACH;
      steps[k] = 2 * Math.PI / period;
    }
    atCentres = new double[centres[0].length];
  }

  private static double reach(double[] row, double[] reaches) {
    double[] parts = Arrays.stream(Sample.product(row, reaches)).map(Math::abs).toArray();
    return Math.min(Vectors.sum(parts), largest(parts) + 7 * Vectors.norm(row));
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  KernelMeans kernelMeans() {
    sumOver(0, new double[steps.length], 1, LAST_FREQUENCY * LAST_FREQUENCY);
    return new KernelMeans(atCentres, whole);
  }

  private void sumOver(int axis, double[] frequency, double weight, double room) {
    if (axis == steps.length) {
      add(frequency, weight);
      return;
    }
    workers.checkpoint();
    int last = (int) (Math.sqrt(Math.max(0, room)) / steps[axis]);
    // Opposite frequencies give the same, so half of the grid is enough.
    for (int i = axis == 0 ? 0 : -last; i <= last; i++) {
      double omega = i * steps[axis];
      frequency[axis] = omega;
      double share = (axis == 0 && i > 0 ? 2 : 1) * steps[axis] * StandardNormal.density(omega);
      sumOver(axis + 1, frequency, weight * share, room - omega * omega);
    }
  }

  private void add(double[] frequency, double weight) {
    double[] phi = {1, 0};
    for (int j = 0; j < loadings.length; j++) {
      characteristics[j].multiply(phi, Vectors.dot(frequency, loadings[j]));
      if (weight * Vectors.dot(phi, phi) < 1e-26) {
        return;
      }
    }
    whole += weight * Vectors.dot(phi, phi);
    double[] phases = Matrices.multiplyTransposed(centres, frequency);
    for (int c = 0; c < phases.length; c++) {
      atCentres[c] += weight * (phi[0] * Math.cos(phases[c]) + phi[1] * Math.sin(phases[c]));
    }
  }
}
