package org.quadrille.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;

/** The sampler on densities whose integrals are known. */
class ParticlesTest {
  private static Particles sample(Density target, int dimension) {
    Mixture start = Mixture.unit(dimension);
    return Particles.exact(target, start, 1500, 1, Workers.SERIAL);
  }

  @Test
  void itFollowsAThinCurvedRidge() {
    Particles found =
        sample(
            (point, gradient) -> {
              double off = (point[1] - point[0] * point[0] / 2) / 0.05;
              if (gradient != null) {
                gradient[0] = off * point[0] / 0.05 - point[0];
                gradient[1] = -off / 0.05;
              }
              return -(point[0] * point[0] + off * off) / 2;
            },
            2);

    assertThat(found.logEvidence()).isCloseTo(Math.log(2 * Math.PI * 0.05), within(0.15));
    assertThat(Draws.deviation(Matrices.transpose(found.points())[0])).isCloseTo(1, within(0.08));
  }

  @Test
  void aFittedMixtureFollowsACurvedRidge() {
    double[][] rows =
        Rows.map(
            Matrices.transpose(new NormalStream(1).points(2, 2000)),
            z -> new double[] {z[0], z[0] * z[0] / 2 + 0.2 * z[1]});
    Mixture fitted = Mixture.fitted(rows, 1);

    // One normal distribution would lose 1.3 against the true density.
    assertThat(Stream.of(rows).mapToDouble(row -> fitted.at(row, null)).average().orElseThrow())
        .isCloseTo(-1 - Math.log(2 * Math.PI * 0.2), within(0.08));
  }

  @Test
  void itWeighsTwoModes() {
    List<Ellipsoid> modes =
        Stream.of(-1.0, 1.0)
            .map(
                at ->
                    new Ellipsoid(
                        Vectors.filled(3, at), Ellipsoid.unit(3).axes(), Vectors.filled(3, 0.2)))
            .toList();
    Particles found = sample(Mixture.of(modes, new double[] {1, 3}, 4), 3);

    assertThat(found.logEvidence()).isCloseTo(0, within(0.2));
    assertThat((double) Stream.of(found.points()).filter(point -> point[0] > 0).count() / 1500)
        .isBetween(0.68, 0.82);
  }
}
