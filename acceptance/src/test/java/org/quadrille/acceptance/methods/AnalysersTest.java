package org.quadrille.acceptance.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.methods.Models.LINEAR;
import static org.quadrille.acceptance.methods.Models.NONE;
import static org.quadrille.acceptance.methods.Models.QUADRILLE;
import static org.quadrille.acceptance.methods.Models.RANDOM;
import static org.quadrille.acceptance.methods.Models.UNIT;
import static org.quadrille.acceptance.methods.Models.codes;
import static org.quadrille.acceptance.methods.Models.cube;
import static org.quadrille.acceptance.methods.Models.inputs;
import static org.quadrille.acceptance.methods.Models.overSeeds;
import static org.quadrille.acceptance.methods.Models.run;
import static org.quadrille.acceptance.methods.Models.y;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

class AnalysersTest {
  private static final Selection PICK_FREEZE = Selection.of("pick-freeze");
  private static final Selection EFAST = Selection.of("efast");
  private static final Selection MORRIS = Selection.of("morris");
  private static final Selection UNSCRAMBLED = Selection.of("sobol").with("scramble", "none");
  private static final Distribution NORMAL = new Distribution.Normal(0, 1);

  static Stream<Selection> analysers() {
    return Stream.concat(
        Stream.of(EFAST),
        Stream.of("auto", "saltelli", "jansen", "owen", "combined")
            .map(estimator -> PICK_FREEZE.with("estimator", estimator)));
  }

  static Stream<Selection> samplers() {
    return Stream.concat(
        QUADRILLE.providers().stream()
            .filter(provider -> provider.kind().equals("sampler"))
            .map(provider -> Selection.of(provider.descriptor().id()))
            .filter(sampler -> !sampler.id().equals("adaptive")),
        Stream.of(
            UNSCRAMBLED,
            Selection.of("shaken-sobol").with("symmetric", true),
            Selection.of("shaken-sobol").with("scramble", "none")));
  }

  @ParameterizedTest
  @MethodSource("analysers")
  void findsGroupsAndAnIdleInput(Selection analyser) {
    Indices found =
        y(inputs(4, new Distribution.Uniform(-1, 1))
                .model("y", x -> x[0] * x[1] + x[2])
                .group("pair", List.of("x1", "x2"))
                .group("across", List.of("x1", "x3"))
                .group("active", List.of("x1", "x2", "x3"))
                .runs(131_072)
                .sensitivity(analyser))
            .indices();
    assertValues(found.first(), 0.02, 0, 0, 0.75, 0);
    assertValues(found.total(), 0.02, 0.25, 0.25, 0.75, 0);
    assertThat(found.total().get("x4").covers(0)).isTrue();
    assertThat(found.first().get("x4").covers(0)).isTrue();
    assertThat(
            found.groups().values().stream()
                .flatMap(group -> Stream.of(group.closed(), group.total()))
                .mapToDouble(Estimate::value)
                .toArray())
        .containsExactly(new double[] {0.25, 0.25, 0.75, 1, 1, 1}, within(0.02));
  }

  @ParameterizedTest
  @MethodSource("analysers")
  void noIndexMovesWithAnOffsetOrAScale(Selection analyser) {
    ToDoubleFunction<double[]> model = x -> x[0] + 2 * x[1] * x[2];
    double[] plain = values(y(cube(3, model).runs(1000).sensitivity(analyser)));
    for (double[] change : new double[][] {{1e9, 1}, {0, 1e-12}, {0, -1e150}}) {
      StudyBuilder changed = cube(3, x -> change[0] + change[1] * model.applyAsDouble(x));
      assertThat(values(y(changed.runs(1000).sensitivity(analyser))))
          .containsExactly(plain, within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("analysers")
  void copesWithFailedRunsConstantsAndDiscreteInputs(Selection analyser) {
    Result failing =
        run(
            cube(2, x -> x[0] < 0.02 ? Double.NaN : LINEAR.applyAsDouble(x))
                .runs(8192)
                .sensitivity(analyser));
    assertThat(codes(failing)).contains("failed-runs");
    assertValues(failing.output("y").indices().total(), 0.03, 0.2, 0.8);

    Result constant = run(cube(2, x -> 0.1).runs(600).sensitivity(analyser));
    assertThat(codes(constant)).contains("constant-output");
    assertThat(constant.output("y").indices().first().values()).noneMatch(Estimate::isDefined);

    StudyBuilder mixed =
        inputs(1, new Distribution.Constant(2))
            .input("coin", new Distribution.Integers(0, 1))
            .input("u", UNIT)
            .model("y", x -> x[0] * x[1] + 2 * x[2]);
    assertValues(y(mixed.runs(8192).sensitivity(analyser)).indices().total(), 0.02, 0, 0.75, 0.25);
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void everyAnalyserTakesEverySamplerUnderNormalDistributions(Selection sampler) {
    StudyBuilder study = inputs(2, NORMAL).model("y", LINEAR).runs(12_000).sampler(sampler);
    for (Selection analyser : List.of(PICK_FREEZE, EFAST, MORRIS, NONE)) {
      Result result = run(study.surrogate(NONE).sensitivity(analyser));
      OutputResult y = result.output("y");
      assertThat(result.runs().failed()).isZero();
      assertThat(y.mean().value()).as(analyser.id()).isCloseTo(0, within(0.1));
      assertThat(y.variance().value()).as(analyser.id()).isCloseTo(5, within(0.3));
      if (analyser.equals(MORRIS)) {
        Map<String, Estimate> effects = y.indices().measures().get("mu_star");
        assertThat(effects.get("x2").value() / effects.get("x1").value()).isBetween(1.9, 2.1);
      } else if (!analyser.equals(NONE)) {
        assertValues(y.indices().first(), 0.04, 0.2, 0.8);
      }
    }
  }

  @Test
  void failuresThatRepeatWithinAPatternBlameOnlyTheirCause() {
    Result result = run(cube(3, x -> x[0] < 0.05 ? Double.NaN : x[1]).sensitivity(PICK_FREEZE));
    assertThat(result.warnings())
        .filteredOn(warning -> warning.code().equals("failed-runs"))
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).doesNotContain("x2", "x3"));
  }

  @Test
  void theUnscrambledOriginIsExactUnlessItWouldBeAnOutlier() {
    Models.Recorded model = new Models.Recorded(LINEAR);
    run(inputs(1, UNIT).input("z", NORMAL).model("y", model).sampler(UNSCRAMBLED).surrogate(NONE));
    assertThat(model.points().get(0)[0]).isCloseTo(0, within(1e-15));
    assertThat(model.points().get(0)[1]).as("at 1/512").isCloseTo(-2.8856349, within(1e-6));
  }

  @Test
  void pickFreezeCoversWithAHundredRuns() {
    List<OutputResult> results = overSeeds(200, cube(3, LINEAR).runs(100).sensitivity(PICK_FREEZE));
    for (String input : List.of("x1", "x2")) {
      double truth = input.equals("x1") ? 0.2 : 0.8;
      assertThat(results)
          .filteredOn(y -> y.indices().first().get(input).covers(truth))
          .hasSizeBetween(176, 198);
    }
    assertThat(results).allMatch(y -> y.indices().total().get("x3").equals(Estimate.exact(0)));
    assertThat(results).allMatch(y -> y.indices().first().get("x3").covers(0));
  }

  @ParameterizedTest
  @CsvSource({"auto", "saltelli", "owen"})
  void secondOrderIndicesComeOnRequest(String estimator) {
    Selection analyser = PICK_FREEZE.with("estimator", estimator);
    assertThat(y(ishigami().sensitivity(analyser)).indices().second()).isEmpty();
    List<Indices.Pair> pairs =
        y(ishigami().runs(65_536).sensitivity(analyser.with("second_order", true)))
            .indices()
            .second();
    assertThat(pairs)
        .extracting(pair -> pair.one() + pair.other())
        .containsExactly("x1x2", "x1x3", "x2x3");
    assertThat(pairs.stream().mapToDouble(pair -> pair.index().value()).toArray())
        .containsExactly(new double[] {0, 0.24368, 0}, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({
    "auto, 10, 0.002, 0.03",
    "owen, 10, 0.002, 0.03",
    "combined, 6, 0.04, 0.6",
    "sobol, 6, 100, 3000"
  })
  void aSmallIndexBesideALargeMean(String estimator, int runsEach, double least, double most) {
    StudyBuilder study =
        cube(4, x -> 1000 + 2 * x[0] * (0.5 + x[1]) * (0.75 + x[2] / 2) * (0.99 + x[3] / 50))
            .runs(4096L * runsEach)
            .sampler(Selection.of("sobol").with("replicates", 1))
            .sensitivity(PICK_FREEZE.with("estimator", estimator));
    double square =
        overSeeds(10, study).stream()
            .mapToDouble(y -> Math.pow(y.indices().first().get("x4").value() / 7.0236628e-5 - 1, 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(square)).isBetween(least, most);
    assertThat(codes(run(study)).contains("loss-of-accuracy")).isEqualTo(estimator.equals("sobol"));
  }

  @Test
  void efastFindsIshigamisIndices() {
    double[] truth = {0.313905, 0.442411, 0, 0.557589, 0.442411, 0.243684};
    for (OutputResult y : overSeeds(20, ishigami().sensitivity(EFAST))) {
      assertThat(values(y)).containsExactly(truth, within(0.02));
    }
  }

  @Test
  void efastNamesTheLeastBudgetThatWorks() {
    for (int budget : new int[] {4, 65, 140, 461}) {
      assertThatThrownBy(() -> run(cube(2, LINEAR).runs(budget).sensitivity(EFAST)))
          .isInstanceOf(InvalidStudyException.class)
          .hasMessageContaining("at least 462 runs");
    }
    assertValues(y(cube(2, LINEAR).runs(462).sensitivity(EFAST)).indices().first(), 0.02, 0.2, 0.8);
  }

  @Test
  void morrisGivesTheSlopesOfAPlaneAndSeesAnInteraction() {
    Map<String, Map<String, Estimate>> measures =
        y(cube(5, x -> x[0] - 2 * x[1] + 4 * (x[2] - 0.5) * x[3]).runs(6000).sensitivity(MORRIS))
            .indices()
            .measures();
    assertValues(measures.get("mu"), 0.02, 1, -2, 2, 0, 0);
    assertValues(measures.get("mu_star"), 0.02, 1, 2, 2, 1, 0);
    assertValues(measures.get("sigma"), 0.02, 0, 0, Math.sqrt(4.0 / 3), Math.sqrt(4.0 / 3), 0);
  }

  @Test
  void morrisScreensManyInputsByGroups() {
    StudyBuilder study = cube(100, x -> x[70]).runs(12).sampler(RANDOM);
    for (int half = 0; half < 2; half++) {
      study.group(
          "half" + half,
          IntStream.rangeClosed(50 * half + 1, 50 * half + 50).mapToObj(j -> "x" + j).toList());
    }
    Map<String, Estimate> effects =
        y(study.sensitivity(MORRIS.with("groups_only", true))).indices().measures().get("mu_star");
    assertThat(effects.get("half0").value()).isZero();
    assertThat(effects.get("half1").value()).isBetween(0.6, 1.4);
  }

  @Test
  void morrisRanksTheBoreholesInputsAsTheTotalIndicesDo() {
    double[][] ranges = {
      {0.05, 0.15}, {100, 50_000}, {63_070, 115_600}, {990, 1110},
      {63.1, 116}, {700, 820}, {1120, 1680}, {9855, 12_045}
    };
    List<String> names = List.of("rw", "r", "Tu", "Hu", "Tl", "Hl", "L", "Kw");
    StudyBuilder study = inputs(0, UNIT).runs(900).sensitivity(MORRIS);
    for (int j = 0; j < ranges.length; j++) {
      study.input(names.get(j), new Distribution.Uniform(ranges[j][0], ranges[j][1]));
    }
    study.model(
        "y",
        x -> {
          double log = Math.log(x[1] / x[0]);
          double drag = 2 * x[6] * x[2] / (log * x[0] * x[0] * x[7]);
          return 2 * Math.PI * x[2] * (x[3] - x[5]) / (log * (1 + drag + x[2] / x[4]));
        });
    Map<String, Estimate> effects = y(study).indices().measures().get("mu_star");
    List<String> ranked =
        names.stream().sorted(Comparator.comparing(name -> -effects.get(name).value())).toList();
    assertThat(ranked).startsWith("rw").endsWith("Kw", "Tl", "r", "Tu");
  }

  @Test
  void theNumberOfThreadsChangesNothing() {
    for (Selection analyser : List.of(PICK_FREEZE, EFAST, MORRIS)) {
      StudyBuilder study = ishigami().runs(40_000).sensitivity(analyser);
      assertThat(QUADRILLE.run(study.build(), RunSettings.defaults().withThreads(3)).output("y"))
          .isEqualTo(y(study));
    }
  }

  private static StudyBuilder ishigami() {
    return inputs(3, new Distribution.Uniform(-Math.PI, Math.PI))
        .runs(8192)
        .model(
            "y",
            x -> Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2));
  }

  private static double[] values(OutputResult y) {
    return Stream.of(y.indices().first(), y.indices().total())
        .flatMap(indices -> indices.values().stream())
        .mapToDouble(Estimate::value)
        .toArray();
  }

  private static void assertValues(Map<String, Estimate> found, double tolerance, double... truth) {
    assertThat(found.values().stream().mapToDouble(Estimate::value).toArray())
        .containsExactly(truth, within(tolerance));
  }

  /** Twelve base points give a skewed ratio, of which a symmetric interval covers 900. */
  @Test
  void pickFreezeCoversAtAHundredRuns() {
    Distribution unit = new Distribution.Uniform(0, 1);
    StudyBuilder study =
        Study.builder()
            .input("a", unit)
            .input("b", unit)
            .input("c", unit)
            .model("y", x -> x[0] + 2 * x[1])
            .runs(100)
            .sensitivity(Selection.of("pick-freeze"));
    Quadrille quadrille = Quadrille.load();
    assertThat(
            IntStream.rangeClosed(1, 1000)
                .mapToObj(
                    seed ->
                        quadrille.run(
                            study.seed(seed).build(), RunSettings.defaults().withThreads(1)))
                .filter(result -> result.output("y").indices().first().get("a").covers(0.2))
                .count())
        .isBetween(925L, 975L);
  }
}
