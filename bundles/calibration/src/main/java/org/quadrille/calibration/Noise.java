package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.NormalStream;

/**
 * One output's noise: an Ornstein-Uhlenbeck process along its series, whose correlation is summed
 * over a grid. Neighbours the same distance apart share three sums, so the grid costs little.
 *
 * @param lagOf each measurement's class of distance from the one before; -1 if it has none
 * @param correlations those on the grid, between neighbours the median distance apart
 * @param memory for each of those, the correlation at each class of distance
 * @param logWeights each one's prior probability and its density's constant factor
 * @param power to which the likelihood is raised; under 1 where the residuals are not independent
 * @param floor a variance that every residual is taken to have besides
 */
record Noise(
    Measured output,
    NoiseSize size,
    int[] lagOf,
    double[] correlations,
    double[][] memory,
    double[] logWeights,
    double power,
    double floor) {

  /** The grid is even in artanh ρ, in which ρ's posterior has about the same width everywhere. */
  private static final int GRID = 40;

  private static final double LARGEST_CORRELATION = 0.999;

  /** Half of the prior says that the noise is independent, so that such data lose little. */
  private static final double INDEPENDENT = 0.5;

  /** Distances are classed by their logarithm, to within 8%. */
  private static final double CLASS_WIDTH = 0.08;

  static Noise of(Measured output) {
    NoiseRule rule = output.rule();
    NoiseSize size =
        rule.sd().isPresent()
            ? new NoiseSize.Stated()
            : rule.prior()
                .<NoiseSize>map(prior -> NoiseSize.Tabulated.of(prior, output.count()))
                .orElseGet(() -> new NoiseSize.Unknown(output.count()));
    double[] gaps = output.gaps();
    double[] finite = DoubleStream.of(gaps).filter(Double::isFinite).sorted().toArray();
    boolean learnt = rule.correlation().isEmpty() && output.series() && finite.length > 0;
    double reach = Math.log((1 + LARGEST_CORRELATION) / (1 - LARGEST_CORRELATION)) / 2;
    double[] grid =
        learnt
            ? IntStream.rangeClosed(0, GRID).mapToDouble(k -> Math.tanh(reach * k / GRID)).toArray()
            : new double[] {rule.correlation().orElse(0.0)};
    Map<Long, Integer> classes = new LinkedHashMap<>();
    int[] lagOf = new int[gaps.length];
    List<Double> lags = new ArrayList<>();
    Arrays.fill(lagOf, -1);
    for (int i = 0; i < gaps.length && grid[grid.length - 1] > 0; i++) {
      if (Double.isFinite(gaps[i])) {
        double lag = gaps[i] / finite[finite.length / 2];
        lagOf[i] =
            classes.computeIfAbsent(Math.round(Math.log(lag) / CLASS_WIDTH), key -> lags.size());
        if (lagOf[i] == lags.size()) {
          lags.add(lag);
        }
      }
    }
    double[][] memory = new double[grid.length][];
    double[] logWeights = learnt ? logPrior(grid) : new double[1];
    double constant = -output.count() * Math.log(2 * Math.PI) / 2;
    for (Measured.Reading own : output.readings()) {
      constant -= Math.log(own.unit() * (rule.logarithmic() ? own.value() : 1));
    }
    for (int k = 0; k < grid.length; k++) {
      double rho = grid[k];
      double[] own = lags.stream().mapToDouble(lag -> Math.pow(rho, lag)).toArray();
      memory[k] = own;
      logWeights[k] +=
          constant
              - IntStream.of(lagOf)
                  .filter(lag -> lag >= 0)
                  .mapToDouble(lag -> Math.log1p(-own[lag] * own[lag]) / 2)
                  .sum();
    }
    double floor = rule.isUnknown() ? Math.pow(output.leastNoise(), 2) : 0;
    return new Noise(output, size, lagOf, grid, memory, logWeights, 1, floor);
  }

  /** Beside the share at 0, the reference prior 1/√(1 − ρ²) of Berger and Yang. */
  private static double[] logPrior(double[] grid) {
    double[] weights =
        DoubleStream.of(grid).map(rho -> rho == 0 ? 0 : Math.sqrt(1 - rho * rho)).toArray();
    Vectors.scale(weights, (1 - INDEPENDENT) / Vectors.sum(weights));
    weights[0] = INDEPENDENT;
    return DoubleStream.of(weights).map(Math::log).toArray();
  }

  /** The same with a size that is learnt, whatever the study says. */
  Noise ofUnknownSize() {
    NoiseSize unknown = new NoiseSize.Unknown(output.count());
    double least = Math.pow(output.leastNoise(), 2);
    return new Noise(output, unknown, lagOf, correlations, memory, logWeights, power, least);
  }

  Noise toThe(double exponent) {
    return new Noise(output, size, lagOf, correlations, memory, logWeights, exponent, floor);
  }

  /**
   * The log-likelihood of its part of the residuals. It fills its part of a gradient, if one is
   * given.
   */
  double logLikelihood(double[] residuals, double @Nullable [] gradient) {
    double[] squares = squares(residuals);
    double[] terms = terms(squares);
    double all = terms.length == 1 ? terms[0] : NoiseSize.logSum(terms);
    if (gradient != null) {
      double alone = 0;
      double[][] factors = new double[3][memory[0].length];
      for (int k = 0; k < terms.length; k++) {
        double weight = -power * Math.exp(terms[k] - all) * size.precision(squares[k]);
        alone += weight;
        for (int lag = 0; lag < memory[k].length; lag++) {
          double phi = memory[k][lag];
          double scaled = weight / (1 - phi * phi);
          factors[0][lag] += scaled;
          factors[1][lag] += scaled * phi;
          factors[2][lag] += scaled * phi * phi;
        }
      }
      for (int i = output.from(), n = 0; n < lagOf.length; i++, n++) {
        int lag = lagOf[n];
        if (lag < 0) {
          gradient[i] = alone * residuals[i];
        } else {
          gradient[i] = factors[0][lag] * residuals[i] - factors[1][lag] * residuals[i - 1];
          gradient[i - 1] += factors[2][lag] * residuals[i - 1] - factors[1][lag] * residuals[i];
        }
      }
    }
    return power * all;
  }

  /** The sum of the squared innovations, for each correlation on the grid. */
  private double[] squares(double[] residuals) {
    int classes = memory[0].length;
    double alone = 0;
    double[] sums = new double[3 * classes];
    for (int i = output.from(), n = 0; n < lagOf.length; i++, n++) {
      int lag = lagOf[n];
      if (lag < 0) {
        alone += residuals[i] * residuals[i] + floor;
      } else {
        sums[3 * lag] += residuals[i] * residuals[i] + floor;
        sums[3 * lag + 1] += residuals[i] * residuals[i - 1];
        sums[3 * lag + 2] += residuals[i - 1] * residuals[i - 1] + floor;
      }
    }
    double[] squares = Vectors.filled(memory.length, alone);
    for (int k = 0; k < squares.length; k++) {
      for (int lag = 0; lag < classes; lag++) {
        double phi = memory[k][lag];
        squares[k] +=
            Math.max(0, sums[3 * lag] - phi * (2 * sums[3 * lag + 1] - phi * sums[3 * lag + 2]))
                / (1 - phi * phi);
      }
    }
    return squares;
  }

  private double[] terms(double[] squares) {
    double[] terms = new double[squares.length];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = logWeights[k] + size.logLikelihood(squares[k]);
    }
    return terms;
  }

  /** A draw of the noise's size, in the residuals' unit, and of its correlation. */
  record Draw(double size, double correlation) {}

  Draw draw(double[] residuals, NormalStream random) {
    double[] squares = squares(residuals);
    int k = Clusters.pick(NoiseSize.shares(terms(squares)), random.uniform());
    return new Draw(size.draw(squares[k], random), correlations[k]);
  }

  /**
   * What makes a vector's part white and of size 1, under the noise that suits some residuals best.
   */
  UnaryOperator<double[]> whitening(double[] residuals) {
    double[] squares = squares(residuals);
    double[] terms = terms(squares);
    int best = Rows.highest(terms.length, k -> terms[k]);
    double factor = Math.sqrt(size.precision(squares[best]));
    return all -> {
      double[] own = output.part(all);
      double[] white = new double[own.length];
      for (int i = 0; i < own.length; i++) {
        double phi = lagOf[i] < 0 ? 0 : memory[best][lagOf[i]];
        white[i] = factor * (own[i] - (phi > 0 ? phi * own[i - 1] : 0)) / Math.sqrt(1 - phi * phi);
      }
      return white;
    };
  }
}
