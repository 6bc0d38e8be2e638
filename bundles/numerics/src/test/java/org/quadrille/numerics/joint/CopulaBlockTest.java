package org.quadrille.numerics.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.integration.RandomDesign;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

class CopulaBlockTest {
  private static final int POINTS = 100_000;
  private static final Distribution NORMAL = new Distribution.Normal(0, 1);
  private static final Distribution SWITCH = new Distribution.Integers(0, 1);

  private record Gaussian(double[][] matrix) implements CopulaFamily.Copula {
    @Override
    public double[][] correlate(double[][] independent) {
      return Matrices.multiply(
          Matrices.transpose(decorrelate(matrix)), independent, Workers.SERIAL);
    }

    @Override
    public double[][] decorrelate(double[][] scores) {
      return Cholesky.of(matrix, Workers.SERIAL).orElseThrow().solveLower(scores, Workers.SERIAL);
    }
  }

  private static CopulaBlock block(double rho, Distribution... three) {
    return new CopulaBlock(
        List.of(0, 1, 2),
        Stream.of(three).map(Marginal::of).toList(),
        new double[][] {{1, rho, rho}, {rho, 1, rho}, {rho, rho, 1}},
        Gaussian::new);
  }

  private static double[][] unit(long seed) {
    return new RandomDesign(3, POINTS, seed).points(0, POINTS);
  }

  /** The variance of the last input that some others explain. */
  private static double explained(CopulaBlock block, int... inputs) {
    BitSet kept = new BitSet();
    Arrays.stream(inputs).forEach(kept::set);
    double[] redrawn = block.pair(unit(1), unit(2)).keeping(kept)[2];
    return Vectors.dot(block.points(unit(1))[2], redrawn) / POINTS;
  }

  @Test
  void aSwitchTellsOnlyTheSignOfItsScore() {
    CopulaBlock block = block(0.8, SWITCH, SWITCH, NORMAL);
    assertThat(explained(block, 0)).isCloseTo(0.64 * 2 / Math.PI, within(0.012));
    assertThat(Vectors.mean(block.given(0, 1, unit(1))[2]))
        .isCloseTo(0.8 * Math.sqrt(2 / Math.PI), within(0.008));
  }

  @Test
  void twoSwitchesTellOnlyTheirQuadrant() {
    // Equal signs have the probability 1/2 + asin(rho)/pi, and a mean by Tallis's formula.
    double equal = 0.5 + Math.asin(0.8) / Math.PI;
    assertThat(explained(block(0.8, SWITCH, SWITCH, NORMAL), 0, 1))
        .isCloseTo(0.64 * 2 / Math.PI / equal, within(0.012));
  }

  @Test
  void exactZerosShareTheirRank() {
    Distribution rain = new Distribution.ZeroInflated(new Distribution.Exponential(1), 0.7);
    double rho =
        PairCorrelation.of(
                Gaussian::new,
                PairCorrelation.ranks(Marginal.of(rain)),
                PairCorrelation.ranks(Marginal.of(NORMAL)),
                true)
            .parameterOf(0.6)
            .orElseThrow();
    double[][] points = block(rho, rain, NORMAL, NORMAL).points(unit(1));
    assertThat(new SpearmansCorrelation().correlation(points[0], points[1]))
        .isCloseTo(0.6, within(0.008));
  }
}
