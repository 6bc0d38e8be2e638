package org.quadrille.examples.applications;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Vectors;

/** The classical fourth-order scheme, for equations whose forcing is known at every half step. */
record RungeKutta(double start, double step, int steps) {
  /** The state's derivative, at the time that has this number among {@link #times}. */
  interface Equations {
    double[] rate(int time, double[] state);
  }

  /** The times of all half steps. */
  double[] times() {
    return IntStream.rangeClosed(0, 2 * steps).mapToDouble(i -> start + i * step / 2).toArray();
  }

  /** The state at the start and after each step. */
  double[][] solve(Equations equations, double... initial) {
    double[][] states = new double[steps + 1][];
    states[0] = initial;
    for (int n = 0; n < steps; n++) {
      double[] state = states[n];
      double[] k1 = equations.rate(2 * n, state);
      double[] k2 = equations.rate(2 * n + 1, ahead(state, step / 2, k1));
      double[] k3 = equations.rate(2 * n + 1, ahead(state, step / 2, k2));
      double[] k4 = equations.rate(2 * n + 2, ahead(state, step, k3));
      double[] next = new double[state.length];
      Arrays.setAll(next, i -> state[i] + step / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
      states[n + 1] = next;
    }
    return states;
  }

  private static double[] ahead(double[] state, double time, double[] rate) {
    double[] ahead = state.clone();
    Vectors.addScaled(ahead, time, rate);
    return ahead;
  }
}
