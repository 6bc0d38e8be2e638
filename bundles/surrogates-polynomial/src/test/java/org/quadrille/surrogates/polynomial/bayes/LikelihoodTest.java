package org.quadrille.surrogates.polynomial.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Distribution;
import org.quadrille.surrogates.polynomial.expansion.PlainBases;
import org.quadrille.surrogates.polynomial.fit.Runs;
import org.quadrille.surrogates.polynomial.transform.Scale;

class LikelihoodTest {
  private static final int RUNS = 101;

  @Property(tries = 6, seed = "1")
  void theGradientIsThatOfTheCost(@ForAll long seed, @ForAll boolean twoOutputs) {
    Random random = new Random(seed);
    Distribution unit = new Distribution.Uniform(0, 1);
    double[][] x = new double[4][];
    Arrays.setAll(x, j -> random.doubles(RUNS).toArray());
    Runs runs =
        Runs.of(PlainBases.of(unit, unit, unit, unit), 9, x, IntStream.range(0, RUNS).toArray());
    List<double[]> outputs = new ArrayList<>();
    for (int power = 1; power <= (twoOutputs ? 2 : 1); power++) {
      double exponent = power;
      double[] y = new double[RUNS];
      Arrays.setAll(
          y, i -> Math.pow(x[0][i] + Math.abs(x[1][i] - 0.4) * x[2][i], exponent) + x[3][i] / 9);
      outputs.add(Scale.of(y).apply(y));
    }
    PriorFamily plain = new PriorFamily(runs, new int[] {0, 1, 2}, true);
    PriorFamily kinked = plain.kinked(plain.start(), Map.of(1, 0.43));
    PriorFamily family = twoOutputs ? kinked : kinked.warpingOutput(0.7);
    Likelihood likelihood = new Likelihood(runs, outputs, family, Workers.SERIAL);
    double[] theta =
        Arrays.stream(family.start()).map(at -> at + random.nextDouble() / 5).toArray();

    double[] gradient = likelihood.at(family, theta).orElseThrow().quadratic().gradient();

    for (int p = 0; p < theta.length; p++) {
      if (family.parameters().get(p).low() < family.parameters().get(p).high()) {
        double[] costs = new double[2];
        for (int side = 0; side < 2; side++) {
          double[] moved = theta.clone();
          moved[p] += (side - 0.5) * 1e-5;
          costs[side] = likelihood.at(family, moved).orElseThrow().cost();
        }
        double difference = (costs[1] - costs[0]) / 1e-5;
        assertThat(gradient[p])
            .as("number %d", p)
            .isCloseTo(difference, within(1e-3 * (1 + Math.abs(difference))));
      }
    }
  }
}
