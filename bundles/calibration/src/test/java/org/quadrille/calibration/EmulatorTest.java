package org.quadrille.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;

/** The emulator of many outputs. */
class EmulatorTest {
  private static double[] curve(double[] x) {
    return IntStream.range(0, 60)
        .mapToDouble(i -> (2 + x[0]) * Math.exp(-(1 + x[1] / 4) * i / 30))
        .toArray();
  }

  private static Emulator fitted(double wildValue, double itsMisfit) {
    double[][] points = Matrices.transpose(new NormalStream(1).points(2, 30));
    double[][] values = Stream.of(points).map(EmulatorTest::curve).toArray(double[][]::new);
    double[] misfits = new double[points.length];
    values[29] = Vectors.minus(values[29], wildValue);
    misfits[29] = itsMisfit;
    return Emulator.of(
        new Emulator.Training(points, misfits, values, Vectors.filled(60, 1)),
        Optional.empty(),
        Ellipsoid.unit(2),
        Workers.SERIAL);
  }

  @Test
  void aRunThatFitsBadlyDoesNotSpoilIt() {
    double[] at = {0.3, -0.4};

    assertThat(Vectors.largest(Vectors.minus(fitted(1e4, 1e8).at(at).residuals(), curve(at))))
        .isLessThan(1e-3);
    assertThat(Vectors.largest(Vectors.minus(fitted(1e4, 0).at(at).residuals(), curve(at))))
        .isGreaterThan(1);
  }

  @Property(tries = 40, seed = "1")
  void theComponentsOfFewDirectionsGiveTheRunsBack(@ForAll long seed) {
    double[][] points = Matrices.transpose(new NormalStream(seed).points(2, 50));
    double[][] values =
        Stream.of(points)
            .map(x -> IntStream.range(0, 90).mapToDouble(i -> x[0] + x[1] * (i % 3)).toArray())
            .toArray(double[][]::new);
    Components parts =
        Components.of(
            values,
            Stream.of(points).mapToDouble(x -> Math.exp(9 * x[0])).toArray(),
            Workers.SERIAL);
    double[] first =
        Matrices.multiplyTransposed(parts.directions(), Matrices.transpose(parts.scores())[0]);

    assertThat(Vectors.plus(parts.mean(), 1, first)).containsExactly(values[0], within(1e-8));
  }

  @Test
  void itsGradientIsTheModels() {
    double[] gradient =
        fitted(0, 0).at(new double[] {0.3, -0.4}).pullBack().apply(Vectors.filled(60, 1));
    double here = Vectors.sum(curve(new double[] {0.3, -0.4}));

    assertThat(gradient[0]).isCloseTo(here / 2.3, withinPercentage(0.5));
    assertThat(gradient[1])
        .isCloseTo(
            (Vectors.sum(curve(new double[] {0.3, -0.4 + 1e-6})) - here) / 1e-6,
            withinPercentage(0.5));
  }
}
