package org.quadrille.samplers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.result.Warning;

/** What each sampler does to the error of an average. */
class IntegrationTest {
  private static final double INTEGRAL = 0.108974863;

  private static double smooth(double[] x) {
    return x[0] * x[1] * x[1] * Math.exp(x[0] * x[1]) * Math.sin(x[2]) * Math.cos(x[3]);
  }

  record Case(Sampler sampler, Map<String, ?> options, double errorAt8192) {
    @Override
    public String toString() {
      return sampler.descriptor().id() + options;
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
        new Case(new RandomSampler(), Map.of(), 2e-2),
        new Case(new AntitheticSampler(), Map.of(), 2e-2),
        new Case(new LatinHypercubeSampler(), Map.of(), 1e-2),
        new Case(new StratifiedSampler(), Map.of(), 3e-3),
        new Case(new SymmetricStratifiedSampler(), Map.of(), 2e-4),
        new Case(new SobolSampler(), Map.of(), 1e-4),
        new Case(new ShakenSobolSampler(), Map.of(), 1e-4),
        new Case(new ShakenSobolSampler(), Map.of("symmetric", true), 1e-4));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void intervalsCover(Case method) {
    assertThat(covered(seed -> Designs.of(method.sampler(), 4, 256, seed, method.options())))
        .isBetween(350L, 394L);
  }

  @Test
  void theShakenPointsAsPublishedAreBiasedAndSaySo() {
    Map<String, ?> published = Map.of("scramble", "none");
    double[] means =
        LongStream.range(0, 20)
            .mapToDouble(
                seed ->
                    Designs.mean(
                            Designs.of(new ShakenSobolSampler(), 4, 256, seed, published),
                            IntegrationTest::smooth)
                        .value())
            .toArray();
    assertThat(Arrays.stream(means).map(mean -> Math.signum(mean - INTEGRAL)).distinct().count())
        .isEqualTo(1);
    Design design = Designs.of(new ShakenSobolSampler(), 4, 256, 1, published);
    assertThat(design.layout().hasIntervals()).isFalse();
    assertThat(design.warnings()).extracting(Warning::code).containsExactly("biased-design");
  }

  @Test
  void theCoverageCheckCatchesReplicatesThatAreNotIndependent() {
    // Dealing one sequence into eight groups gives intervals that are far too wide.
    LongFunction<Design> dealt =
        seed -> {
          Design one = Designs.of(new SobolSampler(), 4, 256, seed, Map.of("replicates", 1));
          return new Design() {
            @Override
            public long size() {
              return one.size();
            }

            @Override
            public Layout layout() {
              return Layout.replicated(8, 1);
            }

            @Override
            public double[][] points(long first, int count) {
              return one.points(first, count);
            }
          };
        };
    assertThat(covered(dealt)).isGreaterThan(394L);
  }

  private static long covered(LongFunction<Design> designs) {
    return LongStream.range(0, 400)
        .filter(seed -> Designs.mean(designs.apply(seed), IntegrationTest::smooth).covers(INTEGRAL))
        .count();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void oneReplicateReachesItsAccuracy(Case method) {
    Map<String, Object> options = new HashMap<>(method.options());
    if (method.sampler().descriptor().options().contains(Replicates.COUNT)) {
      options.put("replicates", 1);
    }
    double square = 0;
    for (int seed = 0; seed < 20; seed++) {
      double mean =
          Designs.mean(
                  Designs.of(method.sampler(), 4, 8192, seed, options), IntegrationTest::smooth)
              .value();
      square += Math.pow(mean / INTEGRAL - 1, 2) / 20;
    }
    assertThat(Math.sqrt(square)).isBetween(method.errorAt8192() / 2, method.errorAt8192() * 2);
  }
}
