package org.quadrille.examples.applications;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * How well a heat flux explains four readings of a sensor (eq. 36 to 41). With S the sum of squared
 * misfits and L = exp(-S/2σ₀²), the posterior mean of S is the prior mean of S·L over that of L,
 * and eq. 37b follows from it for every σ.
 */
@Component(service = ModelProvider.class)
@ProviderId("inverse-heat")
@ServiceProvider(value = ModelProvider.class, resolution = Resolution.OPTIONAL)
public final class InverseHeat implements ModelProvider {
  private static final Option<Double> SIGMA =
      Option.number("sigma", "the current guess at the sensor's noise, σ₀", 1e-3, 1e3)
          .withDefault(1.0);

  /** One draw of the sensor's errors, of standard deviation 0.1. */
  private static final double[] ERRORS = {0.129, 0.145, 0.007, -0.076};

  private static final int TERMS = 41;
  private static final int INTERVALS = 25;
  private static final int SENSOR = 10;
  private static final double STEP = 1.0 / 400;
  private static final int STEPS_BETWEEN_READINGS = 80;
  private static final int STEPS = ERRORS.length * STEPS_BETWEEN_READINGS;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("inverse-heat", "the likelihood of a heat flux, given a sensor", SIGMA);
  }

  @Override
  public Model open(ModelRequest request) {
    double[][] terms = fourierTerms(Coefficients.count(request, TERMS));
    double sigma = request.options().get(SIGMA);
    double[] truth = new double[TERMS];
    Arrays.fill(truth, 0.5);
    double[] data = readings(Matrices.multiplyTransposed(fourierTerms(TERMS), truth));
    Vectors.addScaled(data, 1, ERRORS);
    return BlockModel.ofPoints(
        List.of("likelihood", "weighted_misfit"),
        x -> {
          double[] misfits = readings(Matrices.multiplyTransposed(terms, x));
          Vectors.addScaled(misfits, -1, data);
          double misfit = Vectors.dot(misfits, misfits);
          double likelihood = Math.exp(-misfit / (2 * sigma * sigma));
          return new double[] {likelihood, misfit * likelihood};
        });
  }

  /** 1, cos 2πt, sin 2πt, cos 4πt and so on, in the middle of each step. */
  static double[][] fourierTerms(int count) {
    double[][] terms = new double[count][STEPS];
    for (int k = 0; k < count; k++) {
      int harmonic = (k + 1) / 2;
      for (int n = 0; n < STEPS; n++) {
        double angle = 2 * Math.PI * harmonic * (n + 0.5) * STEP;
        terms[k][n] = k == 0 || k % 2 == 1 ? Math.cos(angle) : Math.sin(angle);
      }
    }
    return terms;
  }

  /**
   * The temperature at x = 0.4 and t = 0.2, 0.4, 0.6 and 0.8, given ∂u/∂x at x = 0 in each step.
   */
  static double[] readings(double[] slopes) {
    double[] readings = new double[ERRORS.length];
    double[] before = new double[INTERVALS + 1];
    double[] u = before;
    for (int n = 0; n < STEPS; n++) {
      double[] next = advance(before, u, slopes[n]);
      before = u;
      u = next;
      readings[n / STEPS_BETWEEN_READINGS] = u[SENSOR];
    }
    return readings;
  }

  /** A Crank-Nicolson step, with the conductivity at the temperatures foreseen for its middle. */
  private static double[] advance(double[] before, double[] u, double slope) {
    double[] foreseen = new double[u.length];
    double[] heat = new double[u.length];
    BandMatrix matrix = new BandMatrix(u.length, 1);
    for (int i = 0; i < u.length; i++) {
      foreseen[i] = 1.5 * u[i] - 0.5 * before[i];
      double capacity = (i == 0 || i == INTERVALS ? 1 : 2) / (INTERVALS * STEP);
      matrix.addDiagonal(i, capacity);
      heat[i] = capacity * u[i];
    }
    for (int i = 0; i < INTERVALS; i++) {
      matrix.link(i, i + 1, INTERVALS * conductivity((foreseen[i] + foreseen[i + 1]) / 2));
    }
    heat[0] -= conductivity(foreseen[0]) * slope;
    double[] next = matrix.solve(heat);
    Arrays.setAll(next, i -> 2 * next[i] - u[i]);
    return next;
  }

  private static double conductivity(double temperature) {
    return 1 / (1 + temperature * temperature);
  }
}
