package org.quadrille.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;

class UnseenTest {
  private static final Distribution NORMAL = new Distribution.Normal(0, 1);
  private static final Distribution RARE =
      Distribution.categories(List.of("shut", "open"), List.of(0.9, 0.1));

  private final StudyBuilder builder = Study.builder();

  /** Of these inputs, named x0 and so on, and of runs as rows. */
  private Unseen unseen(List<Distribution> inputs, double[]... runs) {
    IntStream.range(0, inputs.size()).forEach(j -> builder.input("x" + j, inputs.get(j)));
    Study study = builder.build();
    Setup setup = new Setup(study.inputs(), Map.of(), 1, 100, 1, 0.95, null, null, Workers.SERIAL);
    ExperimentContext context =
        (ExperimentContext)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {ExperimentContext.class},
                (proxy, method, given) ->
                    switch (method.getName()) {
                      case "study" -> study;
                      case "setup" -> setup;
                      case "toStandardNormal" -> mapped(inputs, given[0], Marginal::score);
                      case "fromStandardNormal" -> mapped(inputs, given[0], Marginal::atScore);
                      default -> throw new UnsupportedOperationException(method.getName());
                    });
    return Unseen.by(
        context,
        IntStream.range(0, inputs.size())
            .mapToObj(j -> Arrays.stream(runs).mapToDouble(run -> run[j]).toArray())
            .toArray(double[][]::new));
  }

  private static double[][] mapped(
      List<Distribution> inputs, Object columns, ToDoubleBiFunction<Marginal, Double> map) {
    return IntStream.range(0, inputs.size())
        .mapToObj(
            j ->
                Arrays.stream(((double[][]) columns)[j])
                    .map(x -> map.applyAsDouble(Marginal.of(inputs.get(j)), x))
                    .toArray())
        .toArray(double[][]::new);
  }

  private static double[] run(double... values) {
    return values;
  }

  private static List<Distribution> copies(int count, Distribution distribution) {
    return IntStream.range(0, count).mapToObj(j -> distribution).toList();
  }

  @Test
  void aCombinationThatNoRunHadKeepsItsStatedProbability() {
    Unseen unseen = unseen(List.of(RARE, RARE), run(0, 0), run(1, 0), run(0, 1));
    assertThat(unseen.cells()).isCloseTo(0.01, within(1e-12));
    assertThat(unseen.likeliest()).isEqualTo("no run has `x0` at open and `x1` at open");
    unseen.visit(run(0, 0), 0.001);
    assertThat(unseen.cells()).isZero();
  }

  @Test
  void correlatedValuesMayMeetAsOftenAsTheRarerOccurs() {
    Distribution rare = new Distribution.Choice(List.of(0.0, 1.0), List.of(0.9, 0.1));
    builder.correlation(Correlation.of(new Correlation.Pair("x0", "x1", 0.5)));
    assertThat(unseen(List.of(rare, rare), run(0, 0), run(1, 0), run(0, 1)).cells())
        .isCloseTo(0.1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"4, 16, 16", "12, 8, 30", "40, 4, 20"})
  void manyDiscreteInputsAreCoveredByFewRuns(int count, int least, int most) {
    Unseen unseen = unseen(copies(count, RARE));
    int runs = 0;
    for (; unseen.cells() > 0 && runs <= most; runs++) {
      unseen.visit(new double[count], Unseen.LEAST);
    }
    assertThat(runs).isBetween(least, most);
  }

  @Test
  void anIntegerWithManyValuesIsAQuantityWithEnds() {
    Unseen unseen = unseen(List.of(new Distribution.Integers(1, 1000)), run(1), run(990));
    assertThat(unseen.cells()).isZero();
    assertThat(unseen.beyond()).isCloseTo(0.01, within(1e-9));
  }

  @Test
  void runsAlongARidgeLeaveItsSidesUnseen() {
    Unseen unseen = unseen(List.of(NORMAL, NORMAL), run(5, 5), run(-5, -5), run(1, -1), run(-2, 2));
    assertThat(unseen.beyond()).isCloseTo(StandardNormal.cdf(-Math.sqrt(2)), within(1e-9));
    assertThat(unseen.likeliest()).endsWith("a high `x0` with a low `x1`");
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 6", "6, 16", "20, 26", "100, 6"})
  void aFewRunsGoBeyondInEveryDirection(int count, int most) {
    Unseen unseen = unseen(copies(count, NORMAL), new double[count]);
    for (int run = 0; run < most && unseen.beyond() > 1e-5; run++) {
      unseen.add(unseen.beyond(1e-5, 1, point -> 1, run));
    }
    assertThat(unseen.beyond()).isBetween(1e-7, 1e-5);
  }
}
