package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;

/** Unless a test says otherwise, the model is a + b/2 + e, all standard normal: variance 9/4. */
class StochasticTest {
  private static final String MODELS =
      """
      import math, random
      def noise(seed): return random.Random(seed).gauss(0, 1)
      def additive(a, b, seed): return a + b / 2 + noise(seed)
      def coarse(a, b, seed): return a + b / 3 + noise(seed + 1) / 4
      def unseeded(a, b): return a + b / 2 + random.gauss(0, 1)
      def exact(a, b, seed): return a + b / 2
      def uneven(a, b, seed): return a + math.exp(b / 2) * noise(seed) / 2
      def skewed(a, b, seed): return a / 4 + random.Random(seed).expovariate(1)
      def wavy(a, b, seed): return math.sin(3 * a) + b * b + 0.3 * noise(seed)
      def flag(a, b, seed): return float(additive(a, b, seed) > 3)
      def coin(a, b, seed): return float(random.Random(seed).random() < 0.05 + a / 10)
      def crashing(a, b, seed): return math.nan if b < -2.5 else additive(a, b, seed)
      def series(a, b, seed): return [a + noise(seed), b + noise(seed + 1)]
      def named(a, b, c, seed): return a + {"calm": 0.5, "rough": 1.5}[c] * noise(seed)
      """;

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void write() {
    shell = new Shell(folder);
    shell.write("m.py", MODELS);
    shell.write(
        "s.toml",
        """
        runs = 256
        seed = 1
        [inputs]
        a = { dist = "normal", mean = 0, sd = 1 }
        b = { dist = "normal", mean = 0, sd = 1 }
        [model]
        type = "python"
        function = "m.py:additive"
        outputs = ["y"]
        parallel = 1
        """);
  }

  private Shell.Ended run(String function, String... settings) {
    return shell.run(
        Stream.concat(
                Stream.of("run", "s.toml", "--set=model.function='m.py:" + function + "'"),
                Stream.of(settings).map(setting -> "--set=" + setting))
            .toArray(String[]::new));
  }

  private static void assertHolds(Estimate estimate, double truth, double mostHalfWidth) {
    assertThat(truth).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.halfWidth()).isLessThan(mostHalfWidth);
  }

  private static void assertAdditive(OutputResult y) {
    assertHolds(y.indices().first().get("a"), 4.0 / 9, 0.2);
    assertHolds(y.indices().total().get("b"), 1.0 / 9, 0.2);
    assertHolds(y.noise().orElseThrow().share(), 4.0 / 9, 0.2);
    assertHolds(y.variance(), 2.25, 0.8);
  }

  @Test
  void aFlagHasItsMeanAndItsShareOfNoise() {
    String upTo = "={dist='integer',low=1,high=";
    OutputResult y =
        run("coin", "inputs.a" + upTo + "6}", "inputs.b" + upTo + "3}", "runs=600", "seed=3")
            .result()
            .output("y");
    assertHolds(y.mean(), 0.4, 0.06);
    assertHolds(y.noise().orElseThrow().share(), 0.8785, 0.1);
    assertHolds(y.indices().first().get("a"), 0.1215, 0.1);
  }

  @Test
  void aLimitsProbabilityIncludesTheNoise() {
    List<Estimate> chances =
        IntStream.rangeClosed(1, 8)
            .mapToObj(seed -> run("additive", "limits.y=3", "seed=" + seed).result().output("y"))
            .map(y -> y.exceedance().orElseThrow().chance())
            .toList();
    // Without the noise it is 0.0036.
    assertThat(chances).filteredOn(chance -> chance.covers(0.02275)).hasSizeGreaterThanOrEqualTo(7);
    assertThat(chances).allSatisfy(chance -> assertThat(chance.halfWidth()).isLessThan(0.025));
  }

  @Test
  void tellsTheNoiseFromTheInputsAndSavesIt() {
    Shell.Ended ended = run("additive", "limits.y=3");
    OutputResult y = ended.result().output("y");
    assertAdditive(y);
    assertHolds(y.noise().orElseThrow().sd(), 1, 0.15);
    assertThat(y.q2()).isGreaterThan(0.9);
    assertThat(ended.warnings()).isEmpty();
    assertThat(ended.out()).contains("noise");
    assertThat(shell.read("s.out/report.html"))
        .contains("The expected value and its noise along a");

    shell.write("p.csv", "a,b\n1,0\n");
    List<String> lines = shell.run("predict", "s.out", "p.csv").out().lines().toList();
    assertThat(lines.get(0)).isEqualTo("a,b,y,y_low,y_high,y_sd");
    double[] row = Stream.of(lines.get(1).split(",")).mapToDouble(Double::parseDouble).toArray();
    assertHolds(new Estimate(row[2], row[3], row[4]), 1, 0.7);
    assertThat(row[5]).isCloseTo(1, within(0.15));

    Data changed =
        shell
            .run("whatif", "s.out", "--set=inputs.a.sd=0.5", "--json")
            .json()
            .table("outputs")
            .table("y");
    assertHolds(changed.estimate("variance"), 1.5, 0.5);
    assertHolds(changed.table("noise").estimate("share"), 2.0 / 3, 0.2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"surrogate='gp'", "surrogate='hdmr'", "surrogate='network'", "sampler='adaptive'"})
  void worksWithOtherMethods(String method) {
    assertAdditive(run("additive", "method." + method, "runs=320").result().output("y"));
  }

  /** Bernstein's polynomial is too flat for this wave, and 32 repeats alone would not show it. */
  @Test
  void doesNotTakeWhatAStiffFitMissesForNoise() {
    String uniform = "={dist='uniform',low=-1,high=1}";
    OutputResult y =
        run(
                "wavy",
                "inputs.a" + uniform,
                "inputs.b" + uniform,
                "method.surrogate='bernstein'",
                "runs=512")
            .result()
            .output("y");
    assertHolds(y.noise().orElseThrow().share(), 0.128, 0.08);
    assertThat(y.q2()).isBetween(0.8, 0.97);
  }

  @Test
  void worksWithAnApproximation() {
    assertAdditive(
        run("additive", "approximations.c={type='python',function='m.py:coarse',cost=0.2}")
            .result()
            .output("y"));
  }

  @Test
  void findsTheInputsThatSetItsSize() {
    OutputResult y = run("uneven").result().output("y");
    assertThat(y.indices().measures().get("noise").get("b").value()).isGreaterThan(0.8);
    assertThat(y.indices().total().get("b").value()).isLessThan(0.05);
    OutputResult named =
        run("named", "inputs.c={dist='choice',values=['calm','rough']}").result().output("y");
    assertThat(named.indices().measures().get("noise").get("c").value()).isGreaterThan(0.8);
    assertHolds(named.noise().orElseThrow().share(), 1.25 / 2.25, 0.2);
  }

  @Test
  void followsASkewedTail() {
    OutputResult y = run("skewed", "limits.y=4", "runs=512").result().output("y");
    Estimate found = y.exceedance().orElseThrow().chance();
    assertHolds(found, Math.exp(-4 + 1.0 / 32), 0.02);
    assertThat(found.value()).isGreaterThan(0.008);
  }

  /** Against brute force. The wait grows quickly in the tail of a normal input. */
  @Test
  void theExampleAgreesWithBruteForce() {
    String study = Path.of("../examples/clinic/clinic.toml").toAbsolutePath().toString();
    List<OutputResult> waits =
        IntStream.rangeClosed(1, 4)
            .mapToObj(seed -> shell.run("run", study, "--out=clinic", "--seed=" + seed))
            .map(ended -> ended.result().output("wait"))
            .toList();
    assertThat(waits.stream().map(OutputResult::variance))
        .filteredOn(own -> own.covers(129) && own.halfWidth() < 90)
        .hasSizeGreaterThanOrEqualTo(3);
    assertThat(waits.stream().map(wait -> wait.noise().orElseThrow().share()))
        .filteredOn(own -> own.covers(0.547) && own.halfWidth() < 0.25)
        .hasSizeGreaterThanOrEqualTo(3);
  }

  @Test
  void worksWithSeriesAndCorrelation() {
    Result series = run("series").result();
    assertHolds(series.output("y[2]").noise().orElseThrow().share(), 0.5, 0.15);
    assertHolds(series.series().get("y").first().get("a"), 0.25, 0.15);
    OutputResult y = run("additive", "correlation.pairs=[['a','b',0.75]]").result().output("y");
    assertHolds(y.noise().orElseThrow().share(), 1.0 / 3, 0.15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pick-freeze", "efast", "morris"})
  void refusesAnalysersThatWouldTakeNoiseForEffects(String analyser) {
    assertThat(run("additive", "method.sensitivity='" + analyser + "'", "runs=512").refusal())
        .contains("stochastic");
  }

  @Test
  void findsNoNoiseInAModelThatIgnoresItsSeed() {
    assertHolds(failure(run("exact", "failure.above.y=4", "runs=64")), 1.733e-4, 2e-5);
    OutputResult y = run("exact").result().output("y");
    assertHolds(y.indices().first().get("a"), 0.8, 0.01);
    assertThat(y.noise().orElseThrow().share().high()).isLessThan(1e-6);
  }

  @Test
  void keepsTheRepeatsOfAModelWithoutASeed() {
    assertThat(shell.run("check", "s.toml", "--set=model.function='m.py:unseeded'").err())
        .contains("stochastic = true");
    Shell.Ended unaware = run("unseeded");
    assertThat(unaware.warnings()).contains("poor-fit");
    assertThat(unaware.err()).contains("stochastic = true");

    Result first = run("unseeded", "model.stochastic=true").result();
    assertThat(first.output("y").noise().orElseThrow().sd().value()).isCloseTo(1, within(0.3));
    Result again = run("unseeded", "model.stochastic=true").result();
    assertThat(again.runs().reused()).isEqualTo(256);
    assertThat(again.output("y").variance()).isEqualTo(first.output("y").variance());
  }

  @Test
  void takesATablesRepeatsTheSameWay() {
    Random random = new Random(2);
    StringBuilder table = new StringBuilder("a,b,y\n");
    for (int point = 0; point < 128; point++) {
      double a = random.nextGaussian();
      double b = random.nextGaussian();
      for (int repeat = 0; repeat < 3; repeat++) {
        table.append(a + "," + b + "," + (a + b / 2 + random.nextGaussian()) + "\n");
      }
    }
    shell.write("t.csv", table.toString());
    Result result =
        shell.run("analyze", "t.csv", "--inputs=s.toml", "--set=failure.above.y=3").result();
    assertAdditive(result.output("y"));
    assertHolds(result.failure().orElseThrow().probability(), 0.02275, 0.04);
  }

  private static Estimate failure(Shell.Ended ended) {
    return ended.result().failure().orElseThrow().probability();
  }

  @Test
  void includesTheNoiseInTheProbabilityOfFailure() {
    double product = 1;
    for (int seed = 1; seed <= 3; seed++) {
      Shell.Ended ended =
          shell.run(
              "run",
              "s.toml",
              "--set=failure.above.y=4.6",
              "--runs=200",
              "--seed=" + seed,
              "--out=o" + seed);
      assertHolds(failure(ended), 1.08e-3, 4e-3);
      assertThat(ended.result().failure().orElseThrow().importance().get("a")).isBetween(0.3, 0.6);
      product *= failure(ended).value();
    }
    assertThat(Math.cbrt(product)).isBetween(1.08e-3 / 1.5, 1.08e-3 * 1.5);
    Data changed = shell.run("whatif", "o3", "--set=inputs.a.mean=1", "--json").json();
    assertHolds(changed.table("failure").estimate("probability"), 8.2e-3, 0.02);
    assertThat(run("additive", "failure.above.y=4.6", "method.reliability='form'").refusal())
        .contains("stochastic");
  }

  @Test
  void includesItInFlagsInBothTailsAndBesideCrashes() {
    assertHolds(failure(run("flag", "failure.above.y=0.5", "runs=128")), 0.02275, 0.1);
    assertHolds(
        failure(run("additive", "failure.above.y=3", "failure.below.y=-3", "runs=128")),
        0.0455,
        0.08);
    assertHolds(failure(run("crashing", "failure.above.y=3", "runs=128")), 0.02275, 0.06);
  }
}
