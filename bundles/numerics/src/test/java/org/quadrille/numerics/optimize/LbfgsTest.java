package org.quadrille.numerics.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.quadrille.numerics.linear.Vectors;

class LbfgsTest {
  private static final Lbfgs SEARCH = new Lbfgs(10, 500, 1000, 1e-12);

  private static double rosenbrock(double[] x, double[] gradient) {
    double value = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      double valley = x[i + 1] - x[i] * x[i];
      value += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
      gradient[i] += -400 * x[i] * valley - 2 * (1 - x[i]);
      gradient[i + 1] += 200 * valley;
    }
    return value;
  }

  @Test
  void followsRosenbrocksValleyInFewEvaluations() {
    Minimum minimum = SEARCH.minimize(LbfgsTest::rosenbrock, new double[] {-1.2, 1});
    assertThat(minimum.point()).containsExactly(new double[] {1, 1}, within(1e-5));
    assertThat(minimum.converged()).isTrue();
    assertThat(minimum.evaluations()).isLessThan(55);
  }

  @Test
  void backsAwayFromWhereTheValueIsUndefined() {
    Objective barrier =
        (x, gradient) -> {
          gradient[0] = 100 - 1 / x[0];
          return 100 * x[0] - Math.log(x[0]);
        };
    assertThat(SEARCH.minimize(barrier, new double[] {5}).point()[0]).isCloseTo(0.01, within(1e-6));
    Minimum undefined = SEARCH.minimize(barrier, new double[] {-1});
    assertThat(undefined.value()).isInfinite();
    assertThat(undefined.converged()).isFalse();
  }

  @Test
  void keepsToItsLimits() {
    double[] start = {-1.2, 1};
    Minimum spent = new Lbfgs(10, 500, 7, 0).minimize(LbfgsTest::rosenbrock, start);
    assertThat(spent.evaluations()).isEqualTo(7);
    assertThat(spent.converged()).isFalse();
    assertThat(new Lbfgs(10, 3, 99, 0).minimize(LbfgsTest::rosenbrock, start).iterations())
        .isEqualTo(3);
  }

  @Property(seed = "1", tries = 50)
  void endsWhereNoDirectionDescends(@ForAll long seed) {
    double[] start = new SplittableRandom(seed).doubles(6, -2, 2).toArray();
    double[] gradient = new double[6];
    rosenbrock(SEARCH.minimize(LbfgsTest::rosenbrock, start).point(), gradient);
    assertThat(Vectors.norm(gradient)).isLessThan(1e-2);
  }
}
