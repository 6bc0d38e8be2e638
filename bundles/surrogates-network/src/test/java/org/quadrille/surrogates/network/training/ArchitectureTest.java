package org.quadrille.surrogates.network.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.quadrille.numerics.linear.Vectors;

class ArchitectureTest {
  @Property(seed = "1", tries = 30)
  void theJacobianAgreesWithFiniteDifferences(
      @ForAll @Chars({'r', 'g', 'p', '/'}) @StringLength(max = 8) String layers,
      @ForAll long seed) {
    Architecture architecture = Architecture.of(layers, 2);
    double[][] x = {{-1.5, 0.2, 2}, {0.3, -0.7, 1}};
    double[] weights = Vectors.times(2, architecture.randomWeights(seed));
    int[] free = IntStream.range(0, weights.length).filter(i -> i % 5 != 3).toArray();
    IntStream.range(0, weights.length).filter(i -> i % 5 == 3).forEach(i -> weights[i] = 0);
    double[][] jacobian = architecture.jacobian(weights, architecture.forward(weights, x), free);
    for (int k = 0; k < free.length; k++) {
      double[] step = new double[weights.length];
      step[free[k]] = 1e-6;
      double[] change =
          Vectors.minus(
              architecture.predict(Vectors.plus(weights, 1, step), x),
              architecture.predict(Vectors.minus(weights, step), x));
      assertThat(jacobian[k])
          .containsExactly(
              Vectors.times(5e5, change), within(1e-5 * (1 + Vectors.norm(jacobian[k]))));
    }
  }
}
