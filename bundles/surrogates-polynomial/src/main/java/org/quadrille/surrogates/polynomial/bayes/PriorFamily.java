package org.quadrille.surrogates.polynomial.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Axis;
import org.quadrille.surrogates.polynomial.expansion.Shape;
import org.quadrille.surrogates.polynomial.expansion.Warp;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The priors among which one is learnt. For a strong input and the degree m,
 *
 * <pre>log λ = weight − decay·(m − 1) − bend·((m − 1)/4)² − power·log m − 2·oddness·[m is even]
 * </pre>
 *
 * where all inputs share the power. The shared additivity moves variance from all interactions to
 * the main effects. The numbers stand in one vector: each strong input's, with the place of its
 * {@link Shape} last; then those of a typical input, the power, the additivity, the logarithm of
 * the nugget, the strength of the output's warp, and the logarithms of the weak inputs' spectrum.
 *
 * <p>A few runs cannot tell six numbers for each input, so each input's are pooled towards the
 * typical one's. The hyperpriors were tuned for the error of prediction at 32 and 64 runs, on the
 * models of {@code benchmarks/peers/ordinary.py} and on those of the literature.
 */
final class PriorFamily {
  /** The least nugget, over the kernel's mean diagonal, at which a factorisation is safe. */
  static final double LEAST_NUGGET = 1e-13;

  private static final int WEIGHT = 0;
  private static final int DECAY = 1;
  private static final int ODDNESS = 2;
  private static final int BEND = 3;
  private static final int ADDITIVE = 4;
  private static final int SHAPE = 5;
  private static final int PER_INPUT = 6;

  /** A kink's place is learnt in this unit, in which a step of 1 is as bold as for the others. */
  private static final double KINK_UNIT = 1.0 / 16;

  /** It levels off at some seven standard deviations, well beyond the runs. */
  private static final double USUAL_SQUASH = -2;

  /** How far an input's first five numbers lie from the typical input's. */
  private static final double[] BETWEEN_INPUTS = {2.6, 1.35, 0.3, 0.37, 2.7};

  private static final double STRONGEST_OUTPUT_WARP = 30;

  /** Degrees whose variance is under this share of the nugget are not worth computing. */
  private static final double NEGLIGIBLE = 1e-5;

  private final int[] strong;
  private final int[] degrees;
  private final int[] weak;
  private final Shape.Kind[] kinds;
  private final int typical;
  private final int power;
  private final int additivity;
  private final int nugget;
  private final int outputWarp;
  private final List<Parameter> parameters;

  /** The family with the output as it is, and with a warp or a squash where an input allows one. */
  PriorFamily(Runs runs, int[] strong, boolean warps) {
    this.strong = strong;
    degrees = Arrays.stream(strong).map(runs::degree).toArray();
    weak =
        IntStream.range(0, runs.dimension())
            .filter(j -> Arrays.binarySearch(strong, j) < 0)
            .toArray();
    kinds = new Shape.Kind[strong.length];
    typical = strong.length * PER_INPUT;
    double weight = Math.log(0.5 / Math.max(1, strong.length));
    List<Parameter> ofTypical =
        List.of(
            Parameter.free(weight, -35, 6).near(weight + 1.2, 1),
            Parameter.free(1, 0, 12).near(1.4, 1),
            Parameter.free(0, -10, 10).near(0, 0.22),
            Parameter.free(0, 0, 30).near(0, 4.5),
            Parameter.free(-1, -8, 25).near(-3, 1));
    parameters = new ArrayList<>();
    for (int s = 0; s < strong.length; s++) {
      Axis axis = runs.bases().axis(strong[s]);
      Shape.Kind smooth = axis.hasTails() ? Shape.Kind.SQUASH : Shape.Kind.WARP;
      kinds[s] = warps && axis.allows(smooth) ? smooth : Shape.Kind.PLAIN;
      for (int k = 0; k < SHAPE; k++) {
        parameters.add(ofTypical.get(k).nearParameter(typical + k, BETWEEN_INPUTS[k]));
      }
      double usual = kinds[s] == Shape.Kind.SQUASH ? USUAL_SQUASH : 0;
      parameters.add(Parameter.free(usual, kinds[s].least(), kinds[s].most()).near(usual, 0.6));
    }
    parameters.addAll(ofTypical);
    power = add(Parameter.free(1, 0, 10).near(0, 3.3));
    additivity = add(Parameter.free(0, 0, 20).near(0, 1));
    nugget =
        add(Parameter.free(Math.log(1e-3), Math.log(LEAST_NUGGET), Math.log(1000)).near(-4, 5));
    outputWarp = add(Parameter.free(0, 0, 0));
    int weakDegrees = weak.length == 0 ? 0 : runs.dimension() > Runs.MANY_INPUTS ? 2 : 4;
    for (int m = 1; m <= Math.min(weakDegrees, runs.mostDegree()); m++) {
      add(Parameter.free(Math.log(0.3 / weak.length) - 2 * (m - 1), -35, 12));
    }
  }

  private int add(Parameter parameter) {
    parameters.add(parameter);
    return parameters.size() - 1;
  }

  /** A copy whose search starts at a point. */
  private PriorFamily(PriorFamily other, double[] start) {
    strong = other.strong;
    degrees = other.degrees;
    weak = other.weak;
    kinds = other.kinds.clone();
    typical = other.typical;
    power = other.power;
    additivity = other.additivity;
    nugget = other.nugget;
    outputWarp = other.outputWarp;
    parameters = new ArrayList<>(other.parameters);
    for (int p = 0; p < start.length; p++) {
      startAt(p, start[p]);
    }
  }

  private void startAt(int position, double value) {
    parameters.set(position, parameters.get(position).startingAt(value));
  }

  /** This family with the output's warp to be learnt too, from some strength. */
  PriorFamily warpingOutput(double strength) {
    PriorFamily wider = new PriorFamily(this, start());
    wider.parameters.set(
        outputWarp,
        Parameter.free(strength, -STRONGEST_OUTPUT_WARP, STRONGEST_OUTPUT_WARP).near(0, 1.5));
    return wider;
  }

  /** This family from a point, with a kink at some probability for some inputs. */
  PriorFamily kinked(double[] start, Map<Integer, Double> kinks) {
    PriorFamily other = new PriorFamily(this, start);
    kinks.forEach(
        (input, probability) -> {
          int s = Arrays.binarySearch(strong, input);
          other.kinds[s] = Shape.Kind.KINK;
          // Its functions are of another kind than the other inputs', so its spectrum is its own.
          other.parameters.set(s * PER_INPUT + DECAY, Parameter.free(1, 0, 12).near(2, 3));
          other.parameters.set(s * PER_INPUT + ODDNESS, Parameter.free(0, -10, 10).near(0, 2));
          other.parameters.set(
              s * PER_INPUT + SHAPE,
              Parameter.free(
                  probability / KINK_UNIT,
                  Shape.Kind.KINK.least() / KINK_UNIT,
                  Shape.Kind.KINK.most() / KINK_UNIT));
        });
    return other;
  }

  double[] start() {
    return parameters.stream().mapToDouble(Parameter::start).toArray();
  }

  List<Parameter> parameters() {
    return parameters;
  }

  /** How much a step of 1 in a number changes the prior, squared, next to a step in a weight. */
  double stiffness(int p) {
    if (p >= typical) {
      return p < power ? 0 : p == power ? strong.length : 1;
    }
    return switch (p % PER_INPUT) {
      case DECAY -> 6;
      case SHAPE -> 10;
      default -> 1;
    };
  }

  /** The shapes at a point, each moved by a step of its number. */
  Map<Integer, Shape> shapes(double[] theta, double step) {
    Map<Integer, Shape> shapes = new HashMap<>();
    for (int s = 0; s < strong.length; s++) {
      double at = theta[s * PER_INPUT + SHAPE] + step;
      shapes.put(strong[s], new Shape(kinds[s], kinds[s] == Shape.Kind.KINK ? at * KINK_UNIT : at));
    }
    return shapes;
  }

  Warp outputWarp(double[] theta) {
    return new Warp(theta[outputWarp]);
  }

  /** The prior at a point. Its nugget is a share of the kernel's mean diagonal. */
  Prior at(double[] theta) {
    double share = Math.exp(theta[nugget]);
    double[][] spectra = new double[strong.length][];
    double[] additive = new double[strong.length];
    for (int s = 0; s < strong.length; s++) {
      int at = s * PER_INPUT;
      additive[s] = Math.exp(theta[at + ADDITIVE] + theta[additivity]);
      spectra[s] = new double[degrees[s]];
      for (int m = 0; m < degrees[s]; m++) {
        spectra[s][m] =
            Math.exp(
                theta[at + WEIGHT]
                    - theta[additivity]
                    - theta[at + DECAY] * m
                    - theta[at + BEND] * m * m / 16
                    - theta[power] * Math.log(m + 1)
                    - theta[at + ODDNESS] * 2 * (m % 2));
      }
    }
    double[] weakSpectrum =
        Arrays.stream(theta, outputWarp + 1, theta.length).map(Math::exp).toArray();
    double whole = Math.min(1, Arrays.stream(spectra).mapToDouble(Vectors::sum).sum());
    for (int s = 0; s < strong.length; s++) {
      spectra[s] = trimmed(spectra[s], NEGLIGIBLE * share * whole / (1 + additive[s]));
    }
    return new Prior(strong, spectra, additive, weak, weakSpectrum, share);
  }

  /**
   * Each number's slope, by the chain rule.
   *
   * @param shapeSlopes for each strong input
   * @param lastSlopes those of the nugget, the output's warp and the weak inputs' spectrum
   */
  double[][] pullBack(
      Prior prior, Slopes slopes, IntFunction<double[]> shapeSlopes, List<double[]> lastSlopes) {
    double[][] rows = new double[parameters.size()][lastSlopes.get(0).length];
    for (int s = 0; s < strong.length; s++) {
      int at = s * PER_INPUT;
      rows[at + ADDITIVE] = slopes.additive(s);
      Vectors.addScaled(rows[additivity], 1, rows[at + ADDITIVE]);
      if (kinds[s] != Shape.Kind.PLAIN) {
        rows[at + SHAPE] = shapeSlopes.apply(s);
      }
      for (int m = 0; m < prior.spectra()[s].length; m++) {
        double[] slope = slopes.spectrum(s, m);
        Vectors.addScaled(rows[at + WEIGHT], 1, slope);
        Vectors.addScaled(rows[additivity], -1, slope);
        Vectors.addScaled(rows[at + DECAY], -m, slope);
        Vectors.addScaled(rows[at + BEND], -m * m / 16.0, slope);
        Vectors.addScaled(rows[at + ODDNESS], -2 * (m % 2), slope);
        Vectors.addScaled(rows[power], -Math.log(m + 1), slope);
      }
    }
    for (int k = 0; k < lastSlopes.size(); k++) {
      rows[nugget + k] = lastSlopes.get(k);
    }
    return rows;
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
