package org.quadrille.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.NodalFit;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;

/**
 * A surrogate of the trial model for strategies and analysers to lean on. Its function is the
 * Bernstein polynomial of degree 2 in a and b. Its integral and its shares are the truth plus a
 * normal error that their intervals state rightly.
 */
record StandInSurrogate(Set<Capability> offered, long seed) implements Surrogate {
  private static final double ERROR = 0.002;

  @Override
  public String id() {
    return "stand-in";
  }

  @Override
  public Optional<Predictor> predictor() {
    return offer(Capability.PREDICTION, Polynomial.ofModel());
  }

  @Override
  public Optional<Controls> controls() {
    return offer(Capability.CONTROLS, Polynomial.ofModel());
  }

  @Override
  public Optional<NodalFit> nodalFit() {
    return offer(Capability.NODAL_FIT, Polynomial.ofModel());
  }

  @Override
  public Optional<Estimate> integral() {
    return offer(Capability.INTEGRAL, measured(TrialModel.MEAN));
  }

  @Override
  public Optional<VarianceShares> varianceShares() {
    return offer(
        Capability.VARIANCE_SHARES,
        new VarianceShares() {
          @Override
          public Estimate variance() {
            return measured(TrialModel.VARIANCE);
          }

          @Override
          public List<Estimate> indices(List<Share> shares) {
            return shares.stream()
                .map(share -> measured(TrialModel.index(share.kind(), share.inputs())))
                .toList();
          }
        });
  }

  private <T> Optional<T> offer(Capability capability, T part) {
    return offered.contains(capability) ? Optional.of(part) : Optional.empty();
  }

  private Estimate measured(double truth) {
    double error = ERROR * new SplittableRandom(seed ^ Double.hashCode(truth)).nextGaussian();
    return Estimate.around(truth + error, 1.96 * ERROR);
  }

  /** Node k is at a = (k / 3) / 2, b = (k mod 3) / 2 of the unit square. */
  private record Polynomial(double[] values) implements Predictor, Controls, NodalFit {
    static Polynomial ofModel() {
      return new Polynomial(atNodes(TrialModel::atUnit));
    }

    private static double[] atNodes(DoubleBinaryOperator function) {
      return IntStream.range(0, 9)
          .mapToDouble(k -> function.applyAsDouble(0.5 * Math.floorDiv(k, 3), 0.5 * (k % 3)))
          .toArray();
    }

    private double atUnit(double a, double b) {
      double[] alongA = {(1 - a) * (1 - a), 2 * a * (1 - a), a * a};
      double[] alongB = {(1 - b) * (1 - b), 2 * b * (1 - b), b * b};
      double sum = 0;
      for (int k = 0; k < values.length; k++) {
        sum += values[k] * alongA[k / 3] * alongB[k % 3];
      }
      return sum;
    }

    @Override
    public double[] predict(double[][] points) {
      return IntStream.range(0, points[0].length)
          .mapToDouble(
              i -> atUnit(TrialModel.unit(0, points[0][i]), TrialModel.unit(1, points[1][i])))
          .toArray();
    }

    @Override
    public Data save() {
      return Data.EMPTY.with("values", values);
    }

    @Override
    public List<String> names() {
      return List.of("polynomial");
    }

    @Override
    public double[] means() {
      return new double[] {Arrays.stream(values).average().orElseThrow()};
    }

    @Override
    public double[][] at(double[][] points, double[][] columns) {
      return new double[][] {predict(points)};
    }

    @Override
    public double[] residuals() {
      return atNodes((a, b) -> TrialModel.atUnit(a, b) - atUnit(a, b));
    }

    @Override
    public Controls refit(double[] other) {
      return new Polynomial(other);
    }
  }
}
