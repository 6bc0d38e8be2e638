package org.quadrille.surrogates.polynomial.chaos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Vectors;

/**
 * The priors among which one is learnt. For a strong input and the degree m,
 *
 * <pre>log λ = weight − decay·(m − 1) − bend·((m − 1)/4)² − power·log m − 2·oddness·[m is even]
 * </pre>
 *
 * where all inputs share the power. The numbers stand in one vector: each strong input's, then the
 * power, the logarithm of the nugget, and the logarithms of the weak inputs' spectrum.
 */
final class PriorFamily {
  /** The least nugget, over the kernel's mean diagonal, at which a factorisation is safe. */
  static final double LEAST_NUGGET = Double.parseDouble(System.getProperty("nugget", "1e-13"));

  /** One number, with its bounds and a weak Gaussian belief about it. */
  private record Parameter(double start, double low, double high, double centre, double spread) {
    static Parameter free(double start, double low, double high) {
      return new Parameter(start, low, high, 0, Double.POSITIVE_INFINITY);
    }
  }

  private static final int WEIGHT = 0;
  private static final int DECAY = 1;
  private static final int ODDNESS = 2;
  private static final int BEND = 3;
  private static final int ADDITIVE = 4;
  private static final int PER_INPUT = 5;

  /** Degrees whose variance is under this share of the nugget are not worth computing. */
  private static final double NEGLIGIBLE = 1e-6;

  private final int[] strong;
  private final int[] degrees;
  private final int[] weak;
  private final int power;
  private final int nugget;
  private final List<Parameter> parameters = new ArrayList<>();

  static double knob(String name, double fallback) {
    return Double.parseDouble(System.getProperty(name, "" + fallback));
  }

  PriorFamily(Runs runs, int[] strong) {
    this.strong = strong;
    degrees = Arrays.stream(strong).map(runs::degree).toArray();
    weak =
        IntStream.range(0, runs.dimension())
            .filter(j -> Arrays.binarySearch(strong, j) < 0)
            .toArray();
    for (int s = 0; s < strong.length; s++) {
      parameters.add(Parameter.free(StrictMath.log(0.5 / strong.length), -35, 6));
      parameters.add(new Parameter(1, 0, 12, 2, 3));
      parameters.add(new Parameter(0, -10, 10, 0, 2));
      parameters.add(new Parameter(0, 0, knob("bend", 30), 0, knob("bendsd", 3)));
      parameters.add(
          new Parameter(
              knob("add0", -1),
              knob("addlow", -8),
              knob("addhigh", 25),
              knob("add0", -1),
              knob("addsd", 3)));
    }
    power = parameters.size();
    parameters.add(Parameter.free(1, 0, 10));
    nugget = parameters.size();
    parameters.add(
        Parameter.free(StrictMath.log(1e-4), StrictMath.log(LEAST_NUGGET), StrictMath.log(1000)));
    int weakDegrees = weak.length == 0 ? 0 : runs.dimension() > Runs.MANY_INPUTS ? 2 : 4;
    for (int m = 1; m <= Math.min(weakDegrees, runs.mostDegree()); m++) {
      parameters.add(Parameter.free(StrictMath.log(0.3 / weak.length) - 2 * (m - 1), -35, 12));
    }
  }

  double[] start() {
    return parameters.stream().mapToDouble(Parameter::start).toArray();
  }

  double[] lower() {
    return parameters.stream().mapToDouble(Parameter::low).toArray();
  }

  double[] upper() {
    return parameters.stream().mapToDouble(Parameter::high).toArray();
  }

  /** The prior at a point. Its nugget is a share of the kernel's mean diagonal. */
  Prior at(double[] theta) {
    double share = StrictMath.exp(theta[nugget]);
    double[][] spectra = new double[strong.length][];
    double[] additive = new double[strong.length];
    for (int s = 0; s < strong.length; s++) {
      int at = s * PER_INPUT;
      additive[s] = StrictMath.exp(theta[at + ADDITIVE]);
      spectra[s] = new double[degrees[s]];
      for (int m = 0; m < degrees[s]; m++) {
        spectra[s][m] =
            StrictMath.exp(
                theta[at + WEIGHT]
                    - theta[at + DECAY] * m
                    - theta[at + BEND] * m * m / 16
                    - theta[power] * StrictMath.log(m + 1)
                    - theta[at + ODDNESS] * 2 * (m % 2));
      }
    }
    double[] weakSpectrum =
        Arrays.stream(theta, nugget + 1, theta.length).map(StrictMath::exp).toArray();
    double whole = Math.min(1, Arrays.stream(spectra).mapToDouble(Vectors::sum).sum());
    for (int s = 0; s < strong.length; s++) {
      spectra[s] = trimmed(spectra[s], NEGLIGIBLE * share * whole / (1 + additive[s]));
    }
    return new Prior(strong, spectra, additive, weak, weakSpectrum, share);
  }

  /**
   * Turns derivatives by the logarithms of a prior's numbers into the gradient, and adds that of
   * the weak beliefs.
   *
   * @return the beliefs' own cost
   */
  double pullBack(double[] theta, Prior slopes, double[] gradient) {
    for (int s = 0; s < strong.length; s++) {
      int at = s * PER_INPUT;
      gradient[at + ADDITIVE] = slopes.additive()[s];
      for (int m = 0; m < slopes.spectra()[s].length; m++) {
        double slope = slopes.spectra()[s][m];
        gradient[at + WEIGHT] += slope;
        gradient[at + DECAY] -= slope * m;
        gradient[at + BEND] -= slope * m * m / 16;
        gradient[at + ODDNESS] -= slope * 2 * (m % 2);
        gradient[power] -= slope * StrictMath.log(m + 1);
      }
    }
    gradient[nugget] = slopes.nugget();
    System.arraycopy(slopes.weakSpectrum(), 0, gradient, nugget + 1, slopes.weakSpectrum().length);
    double cost = 0;
    for (int p = 0; p < theta.length; p++) {
      Parameter parameter = parameters.get(p);
      double score = (theta[p] - parameter.centre()) / parameter.spread();
      cost += score * score / 2;
      gradient[p] += score / parameter.spread();
    }
    return cost;
  }

  private static double[] trimmed(double[] spectrum, double least) {
    int length = spectrum.length;
    while (length > 2 && spectrum[length - 1] < least) {
      length--;
    }
    // The kernel takes four degrees at a time, so the rest of a four is free.
    return Arrays.copyOf(spectrum, Math.min(spectrum.length, (length + 3) / 4 * 4));
  }
}
