package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.ReliabilityMethod;
import org.quadrille.api.method.Finding;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;

/** Models on which `met` is easily given without being earned. */
class VerdictsTest {
  private static final String NORMALS =
      "a = { dist = 'normal', mean = 0, sd = 1 }\nb = { dist = 'normal', mean = 0, sd = 1 }\n";
  private static final String SWITCHES =
      NORMALS + "s = { dist = 'choice', values = [0, 1], weights = [49, 1], count = 2 }";

  /** It is standard normal. */
  private static final String LOAD = "(0.6*a + 0.8*b)";

  /** The probability that it passes 3.5. */
  private static final double TAIL = 2.32629e-4;

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  private void study(String inputs, String formula, double limit, double allowed) {
    shell.write(
        "s.toml",
        Studies.of(inputs, formula).replace("runs = 256", "runs = 60")
            + ("[failure]\nabove = { y = " + limit + " }\nallowed = " + allowed + "\n"));
  }

  private Shell.Ended run(String... flags) {
    return shell.run(
        Stream.concat(
                Stream.of("run", "s.toml", "--json", "--set", "method.surrogate=none"),
                Stream.of(flags))
            .toArray(String[]::new));
  }

  private static Data failure(Shell.Ended ended) {
    return ended.json().table("failure");
  }

  private static void assertAnswer(Shell.Ended ended, String verdict, double truth, int percent) {
    assertThat(failure(ended).text("verdict")).isEqualTo(verdict);
    assertThat(failure(ended).estimate("probability").value())
        .isCloseTo(truth, withinPercentage(percent));
  }

  private static void assertUndecided(Shell.Ended ended, double truth) {
    Estimate probability = failure(ended).estimate("probability");
    assertThat(failure(ended).text("verdict")).isEqualTo("undecided");
    assertThat(truth).isBetween(probability.low(), probability.high());
    assertThat(ended.warnings()).contains("unseen-inputs");
  }

  @Test
  void twoRareValuesThatMeetAreRun() {
    study(SWITCHES, LOAD + " + 6*s1*s2", 5, 1e-4);
    assertAnswer(run(), "not-met", 4e-4 * 0.84134, 10);
  }

  @Test
  void oneWeakCellOfManyIsFound() {
    study(
        NORMALS
            + "mill = { dist = 'choice', values = ['p', 'q', 'r', 's', 't'] }\n"
            + "shift = { dist = 'integer', low = 1, high = 5 }",
        LOAD + " + if(and(mill == \\\"r\\\", shift == 2), 2.5, 0)",
        5,
        1e-4);
    assertAnswer(run(), "not-met", 6.2097e-3 / 25, 20);
  }

  @Test
  void aSamplingMethodGetsRunsForWhatItLeftUnseen() {
    String inputs = SWITCHES.replace("49", "499");
    String[] subset = {"--runs", "5000", "--set", "method.reliability=subset"};
    study(inputs, LOAD + " + 9*s1*s2", 5, 2e-6);
    assertThat(failure(run(subset)).estimate("probability").high()).isBetween(4e-6, 2e-5);
    study(inputs, LOAD, 5, 2e-6);
    assertThat(failure(run(subset)).text("verdict")).isEqualTo("met");
  }

  @Test
  void manyDiscreteValuesLeaveAVerdict() {
    study(
        NORMALS
            + "s = { dist = 'choice', values = [0, 1], count = 9 }\n"
            + "n = { dist = 'integer', low = 1, high = 500 }",
        LOAD + " + 1e-5*(n + s1 + s9)",
        3.5,
        3 * TAIL);
    assertAnswer(run(), "met", TAIL, 5);
  }

  @Test
  void inputsThatComeAsRowsHaveNoOtherCombinations() {
    String column = " = { dist = 'empirical', data = 'rows.csv', joint = true, column = ";
    shell.write("rows.csv", "p,q\n3,3\n1,1\n4,4\n2,2\n5,5\n");
    study(
        NORMALS + "p" + column + "'p' }\nq" + column + "'q' }",
        LOAD + " + 0.01*(p - q)",
        3.5,
        1e-3);
    Shell.Ended ended = run();
    assertAnswer(ended, "met", TAIL, 5);
    assertThat(failure(ended).table("details").table("unseen").number("combinations")).isZero();
  }

  @Test
  void aSecondWayToFailIsFoundWhereNothingHintsAtIt() {
    study(
        NORMALS + "c = { dist = 'normal', mean = 0, sd = 1, count = 3 }",
        "max(" + LOAD + ", 4.5 + 9*((c1 - c3)/sqrt(2) - 3.5))",
        4.5,
        3e-5);
    // The first way alone gives 3.4e-6. So steep a kink may leave the interval wide.
    Estimate found = failure(run("--runs", "100")).estimate("probability");
    assertThat(found.value()).isBetween(TAIL / 3, 3 * TAIL);
    assertThat(TAIL).isBetween(found.low(), found.high());
  }

  @Test
  void aTableSaysNothingOfWhatLiesBeyondIt() {
    study(NORMALS, "a", 5, 1e-4);
    Random random = new Random(1);
    shell.write(
        "t.csv",
        "a,b,y\n"
            + Tables.rows(
                Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian()})
                    .limit(60)
                    .toList(),
                x -> x[1] > 3.5 ? 9 : x[0]));
    assertUndecided(shell.run("analyze", "t.csv", "--inputs", "s.toml", "--json"), TAIL);
  }

  @Test
  void aWhatIfIsUndecidedOnlyWhereItLeavesTheRuns() {
    study(NORMALS, "a + if(b > 7, 9, 0)", 3.5, 1e-3);
    shell.run("run", "s.toml", "--runs", "40").result();
    assertUndecided(shell.run("whatif", "s.out", "--set", "inputs.b.mean=4.5", "--json"), 6.4e-3);
    assertAnswer(
        shell.run("whatif", "s.out", "--set", "inputs.b.mean=0.3", "--json"), "met", TAIL, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max(0, # - 3.5) | 0",
        "max(#, 3) | 3.5",
        "min(#, 3.6) | 3.5",
        "floor(10*# + 0.5)/10 | 3.4",
        "floor(4*#)/4 | 3.3",
        "if(# > 3.5, 1, 0) | 0"
      })
  void clampedAndRoundedOutputsOnlyBoundTheMargin(String output, double limit) {
    // Rounded to tenths, the load passes 3.4 at 3.45.
    double truth = limit == 3.4 ? 2.80293e-4 : TAIL;
    study(NORMALS, output.replace("#", LOAD), limit, 1e-3);
    assertAnswer(run(), "met", truth, 6);
  }

  @Test
  void anOutputThatStopsAtItsLimitNeverPassesIt() {
    study(NORMALS, "min(" + LOAD + ", 2)", 2, 1e-4);
    assertAnswer(run(), "met", 0, 0);
  }

  @Test
  void metSaysWhatTheRunsRuleOut() {
    study(NORMALS + "f = { dist = 'uniform', low = 0, high = 1 }", LOAD, 3.5, 1e-3);
    double gap = failure(run()).table("details").table("unseen").number("between");
    assertThat(gap).isBetween(1.0 / 61, 0.1);
    assertThat(shell.run("run", "s.toml").out().replaceAll("\\s+", " "))
        .containsPattern("smooth between the runs: they rule out a spike .* more than \\d\\.\\d%");
  }

  @Test
  void whereEverythingFailsNoInputStandsOut() {
    study(NORMALS, "a + b", -400, 1e-3);
    Data failure = failure(run("--runs", "3000", "--set", "method.reliability=subset"));
    assertThat(failure.text("verdict")).isEqualTo("not-met");
    assertThat(failure.numbersByName("importance")).isEmpty();
  }

  @Test
  void crashesAreCountedOnce() {
    study(NORMALS, "a + 0*sqrt(0.5 - b)", 3, 1e-3);
    Data result =
        shell
            .run("run", "s.toml", "--json", "--runs", "9000", "--set", "method.reliability=subset")
            .json();
    String counted = String.valueOf((long) result.table("runs").number("failed"));
    assertThat(result.tables("warnings").stream().map(warning -> warning.text("message")))
        .anyMatch(text -> text.startsWith(counted + " of ") && text.contains("have b above 0.5"))
        .noneMatch(text -> text.matches(".*(all|first) \\d+ have.*"));
  }

  @Test
  void aPlugInThatIgnoresCrashesGivesNoMet() {
    assertThat(counted(x -> x[0]).verdict(0.01)).isEqualTo(Failure.Verdict.MET);
    Failure failure = counted(x -> x[0] > 1.2 ? Double.NaN : x[0]);
    assertThat(failure.verdict(0.01)).isEqualTo(Failure.Verdict.UNDECIDED);
    assertThat(failure.beta().low()).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  private static Failure counted(ToDoubleFunction<double[]> model) {
    Study study =
        Study.builder()
            .input("a", new Distribution.Normal(0, 1))
            .model("y", model)
            .failure(FailureCriterion.above("y", 5))
            .reliability(Selection.of("counting"))
            .surrogate(Selection.of("none"))
            .runs(1000)
            .seed(1)
            .build();
    return Quadrille.load()
        .with(new Counting())
        .answer(study, RunSettings.defaults())
        .result()
        .failure()
        .orElseThrow();
  }

  /** Counts the runs above 5, and so takes one without a number as safe. */
  private static final class Counting implements ReliabilityMethod {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("counting", "counts failures");
    }

    @Override
    public Experiment start(ExperimentContext context) {
      return new Experiment() {
        private double size;
        private double failures;

        @Override
        public Optional<Batch> ask() {
          long left = (long) context.remaining();
          return size > 0
              ? Optional.empty()
              : Optional.of(context.sample(context.design(left, 1), 0, left));
        }

        @Override
        public void tell(Runs runs) {
          size += runs.size();
          failures += (double) Arrays.stream(runs.outputs()[0]).filter(y -> y > 5).count();
        }

        @Override
        public Conclusion conclude() {
          Estimate found = new Estimate(failures / size, 0, (2 * failures + 3) / size);
          return Conclusion.NONE.withFailure(
              Finding.of("counting", new Failure(found, Estimate.UNDEFINED, List.of(), Map.of())));
        }
      };
    }
  }

  @Test
  void aSearchGoesOnThroughCrashesAndGivesBothReadings() {
    Installed.program("python3");
    shell.write(
        "m.py", "def f(a, b):\n    if b > 2.5:\n        raise ValueError(b)\n    return a\n");
    shell.write(
        "s.toml",
        "runs = 60\nseed = 1\n[inputs]\n"
            + NORMALS
            + "[model]\ntype = 'python'\nfunction = 'm.py:f'\noutputs = ['y']\nmax_failed = 0.05\n"
            + "[failure]\nabove = { y = 3.5 }\nallowed = 0.02\n");
    Shell.Ended ended = run();
    assertAnswer(ended, "met", TAIL, 5);
    assertThat(ended.json().table("runs").number("failed")).isBetween(4.0, 30.0);
    assertThat(failure(ended).table("details").estimate("if_failed_runs_are_failures").value())
        .isCloseTo(6.44e-3, withinPercentage(25));
  }
}
