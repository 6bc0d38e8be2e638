package org.quadrille.surrogates.gp.integration;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.gp.regression.KernelMeans;

/**
 * The squared-exponential kernel's integrals in a subspace of inputs that are not normal. The
 * projection t = Ax has no density in closed form, but its characteristic function φ is a product
 * over the inputs. As the kernel is the mean of cos(ω·(t - c)) over a standard normal ω, its mean
 * is that of Re φ(ω)·exp(-iω·c), for which the trapezoidal rule converges exponentially.
 */
public final class ProjectedDistribution {
  /** The grid of frequencies grows as a power of the rank. */
  public static final int MOST_RANK = 3;

  /** So it does with a kernel's largest stretch; past this, three directions could take hours. */
  public static final double MOST_STRETCH = 8;

  private static final double LAST_FREQUENCY = 9;
  private static final double NEGLIGIBLE = 1e-19;

  /** At this distance the kernel is under 1e-15. */
  private static final double KERNEL_REACH = 8.5;

  private final double[][] loadings;
  private final Measure.Characteristic[] characteristics;
  private final double[][] centres;
  private final double[] steps;
  private final Workers workers;
  private final double[] atCentres;
  private double whole;

  /** The cosine and the sine of each frequency of the last axis, times each centre. */
  private final double[][] cosines;

  private final double[][] sines;

  /** The rows are those of A, in lengths. */
  ProjectedDistribution(
      double[][] rows, List<Measure> measures, double[][] centres, Workers workers) {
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
      double period = reach(rows[k], reaches) + Vectors.largest(centres[k]) + KERNEL_REACH;
      steps[k] = 2 * Math.PI / period;
    }
    atCentres = new double[centres[0].length];
    int axis = steps.length - 1;
    cosines = new double[(int) (LAST_FREQUENCY / steps[axis]) + 1][atCentres.length];
    sines = new double[cosines.length][atCentres.length];
    for (int i = 0; i < cosines.length; i++) {
      for (int c = 0; c < atCentres.length; c++) {
        cosines[i][c] = Math.cos(i * steps[axis] * centres[axis][c]);
        sines[i][c] = Math.sin(i * steps[axis] * centres[axis][c]);
      }
    }
  }

  private static double reach(double[] row, double[] reaches) {
    double[] parts = Arrays.stream(Vectors.product(row, reaches)).map(Math::abs).toArray();
    return Math.min(Vectors.sum(parts), Vectors.largest(parts) + 7 * Vectors.norm(row));
  }

  KernelMeans kernelMeans() {
    sumOver(0, new double[steps.length], 1, LAST_FREQUENCY * LAST_FREQUENCY);
    return new KernelMeans(atCentres, whole);
  }

  private void sumOver(int axis, double[] frequency, double weight, double room) {
    workers.checkpoint();
    int last = (int) (Math.sqrt(Math.max(0, room)) / steps[axis]);
    if (axis == steps.length - 1) {
      addLine(frequency, weight, last);
      return;
    }
    for (int i = first(axis, last); i <= last; i++) {
      frequency[axis] = i * steps[axis];
      sumOver(
          axis + 1, frequency, weight * share(axis, i), room - frequency[axis] * frequency[axis]);
    }
  }

  /** Opposite frequencies give the same, so half of the grid is enough. */
  private static int first(int axis, int last) {
    return axis == 0 ? 0 : -last;
  }

  private double share(int axis, int i) {
    return (axis == 0 && i > 0 ? 2 : 1) * steps[axis] * StandardNormal.density(i * steps[axis]);
  }

  /** Sums along the last axis, so that the others' phases are needed once for the line. */
  private void addLine(double[] frequency, double weight, int last) {
    int axis = steps.length - 1;
    double[] real = new double[atCentres.length];
    double[] imaginary = new double[atCentres.length];
    boolean counts = false;
    for (int i = first(axis, last); i <= last; i++) {
      frequency[axis] = i * steps[axis];
      double share = weight * share(axis, i);
      double[] phi = characteristic(frequency, share);
      if (phi[0] != 0 || phi[1] != 0) {
        counts = true;
        whole += share * Vectors.dot(phi, phi);
        Vectors.addScaled(real, share * phi[0], cosines[Math.abs(i)]);
        Vectors.addScaled(real, share * phi[1] * Math.signum(i), sines[Math.abs(i)]);
        Vectors.addScaled(imaginary, share * phi[1], cosines[Math.abs(i)]);
        Vectors.addScaled(imaginary, -share * phi[0] * Math.signum(i), sines[Math.abs(i)]);
      }
    }
    frequency[axis] = 0;
    if (counts) {
      double[] phases = Matrices.multiplyTransposed(centres, frequency);
      for (int c = 0; c < phases.length; c++) {
        atCentres[c] += real[c] * Math.cos(phases[c]) + imaginary[c] * Math.sin(phases[c]);
      }
    }
  }

  /** φ as {real, imaginary}; zero as soon as it is negligible at this weight. */
  private double[] characteristic(double[] frequency, double weight) {
    double[] phi = {1, 0};
    for (int j = 0; j < loadings.length; j++) {
      characteristics[j].multiply(phi, Vectors.dot(frequency, loadings[j]));
      if (weight * weight * (phi[0] * phi[0] + phi[1] * phi[1]) < NEGLIGIBLE * NEGLIGIBLE) {
        return new double[2];
      }
    }
    return phi;
  }
}
