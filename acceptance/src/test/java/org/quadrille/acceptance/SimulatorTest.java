package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.Programs.SUM;
import static org.quadrille.acceptance.Programs.numbers;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Result;

class SimulatorTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void start() {
    shell = new Shell(folder);
  }

  private Shell.Ended run(String... flags) {
    return shell.run(
        Stream.concat(Stream.of("run", "s.toml", "--json"), Stream.of(flags))
            .toArray(String[]::new));
  }

  private List<String> calls() {
    return Programs.calls(folder);
  }

  @Test
  void theOrderInWhichRunsEndChangesNothing() {
    Programs.write(
        shell,
        "sleep $(awk \"BEGIN { print 0.05*$1 }\"); case $1 in 0.9[5-9]*) exit 1;; esac\n" + SUM,
        "");
    Shell.Ended four = run("--set", "model.parallel=4", "--out", "four");
    assertThat(numbers(run("--set", "model.parallel=1"))).isEqualTo(numbers(four));
    assertThat(four.result().runs().failed()).isPositive();
  }

  @Test
  void resumesAfterAnInterruptionAndNeverGivesStaleRuns() {
    Programs.write(shell, SUM, "parallel = 1");
    Shell.Ended stopped =
        shell.run(
            call -> call.withCancellation(() -> calls().size() > 10),
            "run",
            "s.toml",
            "--runs",
            "128");
    assertThat(stopped.status()).isEqualTo(130);
    int started = calls().size();
    Shell.Ended resumed = run("--runs", "128");
    assertThat(resumed.result().runs().reused())
        .isBetween(started - 1L, (long) started)
        .isLessThan(128);
    assertThat(calls().size()).isBetween(128, 129);
    assertThat(numbers(resumed)).isEqualTo(numbers(run("--runs", "128", "--out", "unbroken")));

    Programs.write(shell, SUM.replace("2*", "3*"), "");
    Result changed = run().result();
    assertThat(changed.runs().reused()).isZero();
    assertThat(changed.output("y").mean().value()).isCloseTo(2, within(1e-6));
    assertThat(changed.output("y").indices().first().get("a").value()).isCloseTo(0.1, within(1e-6));
    Programs.write(shell, SUM, "");
    assertThat(run().result().runs().reused()).isEqualTo(32);
    assertThat(run("--set", "inputs.a.high=2").result().runs().reused()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"method.sampler=sobol", "method.sampler=random"})
  void aLargerBudgetAndAnotherAnalysisReuseEveryRun(String sampler) {
    Programs.write(shell, SUM, "");
    run("--set", sampler, "--runs", "21");
    assertThat(run("--set", sampler, "--runs", "50").result().runs().reused()).isEqualTo(21);
    Shell.Ended other =
        run(
            "--set",
            sampler,
            "--runs",
            "50",
            "--set",
            "confidence=0.9",
            "--set",
            "method.surrogate=pce",
            "--set",
            "model.outputs=[\"y\", \"z\"]",
            "--set",
            "model.formulas.z=\"2*y - a\"");
    assertThat(other.result().output("z").mean().value()).isCloseTo(2.5, within(1e-6));
    assertThat(calls()).hasSize(50);
  }

  @Test
  void aStudyWithoutASeedKeepsItsFirst() {
    Programs.write(shell, SUM, "");
    shell.write("s.toml", shell.read("s.toml").replace("seed = 1", ""));
    long seed = run().result().seed();
    run("--seed", "3");
    Result again = run().result();
    assertThat(again.seed()).isEqualTo(seed);
    assertThat(again.runs().reused()).isEqualTo(32);
  }

  @Test
  void aBrokenProgramIsFoundOnTheFirstRunsAndTriedAgainNextTime() {
    Programs.write(
        shell,
        "[ -e \"$here/licence\" ] || { echo no licence >&2; exit 1; }\n" + SUM,
        "parallel = 1");
    Shell.Ended broken = run("--runs", "1000");
    assertThat(broken.status()).isEqualTo(3);
    assertThat(broken.err())
        .contains(
            "first 6 runs all failed", "no licence", folder.resolve("s.out/runs/1-").toString());
    assertThat(calls()).hasSize(6);
    shell.write("licence", "");
    assertThat(run().result().runs()).isEqualTo(new Result.Runs(32, 0, 0));
    assertThat(folder.resolve("s.out/runs")).doesNotExist();
  }

  @Test
  void failedRunsAreCountedExplainedAndRemembered() {
    Programs.write(shell, "case $1 in 0.[89]*) echo y = '*******'; exit;; esac\n" + SUM, "");
    Shell.Ended tooMany = run("--runs", "100");
    assertThat(tooMany.status()).isEqualTo(3);
    assertThat(tooMany.err()).contains("11 runs failed", "max_failed");
    Result result = run("--runs", "100", "--set", "model.max_failed=0.3").result();
    assertThat(result.runs().failed()).isBetween(18L, 22L);
    assertThat(result.runs().reused()).isPositive();
    assertThat(result.warnings().get(0).message())
        .contains("above 0.", "stars", "in the out folder");
    int before = calls().size();
    assertThat(run("--runs", "100", "--set", "model.max_failed=0.3").result().warnings())
        .isEqualTo(result.warnings());
    assertThat(calls()).hasSize(before);
    run("--runs", "100", "--set", "model.max_failed=0.3", "--set", "model.retry_failed=true");
    assertThat(calls()).hasSize(before + (int) result.runs().failed());
  }

  @Test
  void aRetryStartsInACleanFolder() {
    Programs.write(
        shell,
        "[ -e dirt ] && exit 2; : > dirt; mkdir \"$here/seen$1\" && exit 1\n" + SUM,
        "retries = 1");
    assertThat(run().result().runs()).isEqualTo(new Result.Runs(32, 0, 0));
    assertThat(calls()).hasSize(64);
  }

  @Test
  void aRepeatedPointIsRunOnceUnlessItHasASeed() {
    Programs.write(shell, SUM, "");
    shell.write("s.toml", shell.read("s.toml").replace("uniform", "integer"));
    assertThat(run().result().runs()).isEqualTo(new Result.Runs(32, 0, 0));
    assertThat(calls()).hasSize(4);
    shell.write("s.toml", shell.read("s.toml").replace("\"{b}\"", "\"{b}\", \"{seed}\""));
    run();
    assertThat(run().result().runs().reused()).isEqualTo(32);
    assertThat(calls()).hasSize(36).doesNotHaveDuplicates();
  }

  @Test
  void aVectorHasIndicesForEachElementAndForTheWhole() {
    Programs.write(
        shell,
        "awk \"BEGIN { print \\\"t,y\\\"; for (t = 0; t < 3; t++) printf \\\"%d,%.17g\\n\\\", t, $1 + t*$2 }\" > out.csv",
        "read.y = { file = \"out.csv\", column = \"y\", length = 3 }");
    Result result = run().result();
    assertThat(result.output("y[3]").indices().first().get("a").value())
        .isCloseTo(0.2, within(1e-6));
    assertThat(result.series().get("y").first().get("a").value()).isCloseTo(3.0 / 8, within(1e-6));
    Result derived =
        run(
                "--set",
                "model.formulas={peak='max(y)', rise='y - a'}",
                "--set",
                "model.outputs=['peak', 'rise']")
            .result();
    assertThat(derived.output("peak").mean().value()).isCloseTo(1.5, within(1e-6));
    assertThat(derived.series().get("rise").first().get("b").value()).isCloseTo(1, within(1e-6));
    assertThat(calls()).hasSize(32);
  }

  @Test
  void aCategorysRunsAreFoundByItsName() {
    Programs.write(shell, "case $2 in low) echo 1;; high) echo 5;; *) echo 9;; esac", "");
    shell.write("s.toml", shell.read("s.toml").replace("uniform", "integer"));
    run(
        "--set",
        "inputs.b={dist='choice', values=['low', 'high']}",
        "--set",
        "method.surrogate=none");
    Result result =
        run(
                "--set",
                "inputs.b={dist='choice', values=['other', 'low']}",
                "--set",
                "method.surrogate=none",
                "--runs",
                "64")
            .result();
    assertThat(result.output("y").mean().value()).isCloseTo(5, within(1e-9));
    assertThat(calls()).hasSize(6).doesNotHaveDuplicates();
  }

  @Test
  void repeatResumesFromTheRunsOfEachSeed() {
    Programs.write(shell, SUM, "parallel = 1");
    shell.write("s.toml", shell.read("s.toml").replace("seed = 1", ""));
    String[] command = "run s.toml --runs 8 --repeat 3".split(" ");
    assertThat(
            shell.run(call -> call.withCancellation(() -> calls().size() >= 12), command).status())
        .isEqualTo(130);
    assertThat(shell.run(command).out().lines()).hasSize(3);
    assertThat(calls()).hasSizeBetween(24, 25);
    assertThat(folder.resolve("s.out").toFile().list()).containsExactly("repeat");
    assertThat(folder.resolve("s.out/repeat").toFile().list()).hasSize(3);
  }

  @Test
  void aComparisonMakesNoRunTwice() {
    Programs.write(shell, SUM, "");
    String[] call = "compare s.toml --method study --budgets 8,16 --seeds 2 --truth 1.5".split(" ");
    Shell.Ended first = shell.run(call);
    assertThat(first.status()).as(first.err()).isZero();
    assertThat(first.err()).contains("up to 48 runs");
    assertThat(shell.run(call).status()).isZero();
    assertThat(calls()).hasSize(32);
  }

  @Test
  void fortransNumbersAreRead() {
    Programs.write(shell, "echo 'y = 0.25D+01'; echo 'z = 0.125-101'", "");
    Result result = run("--runs", "8", "--set", "model.outputs=[\"y\", \"z\"]").result();
    assertThat(result.output("y").mean().value()).isEqualTo(2.5);
    assertThat(result.output("z").mean().value()).isEqualTo(1.25e-102);
  }

  @Test
  void theOutFolderIsNotCopiedIntoItself() {
    Programs.write(
        shell, "[ -e all/s.toml -a ! -e all/s.out ] || exit 1\n" + SUM, "files = { all = \".\" }");
    assertThat(run("--runs", "8").result().runs().failed()).isZero();
  }

  @Test
  void checkRunsTwiceAtTheMedians() {
    Programs.write(shell, SUM, "parallel = 4");
    Shell.Ended checked = shell.run("check", "s.toml");
    assertThat(checked.status()).as(checked.err()).isZero();
    assertThat(checked.out()).containsPattern("y +1.5").contains("32 runs, 4 at a time");
    assertThat(calls()).containsExactly("0.5 0.5", "0.5 0.5");
    assertThat(checked.warnings()).isEmpty();
    Programs.write(shell, "echo Y = 1", "");
    Shell.Ended broken = shell.run("check", "s.toml", "--json");
    assertThat(broken.status()).isEqualTo(3);
    assertThat(broken.out()).contains("no line `y = ...`");
  }

  @Test
  void sampleGivesThePointsOfRunEvenWithoutTheProgram() {
    Programs.write(shell, SUM, "");
    String sampled = shell.run("sample", "s.toml", "--set", "model.command=[\"elsewhere\"]").out();
    assertThat(calls()).isEmpty();
    run();
    assertThat(sampled.lines())
        .hasSize(33)
        .startsWith("run,a,b")
        .isEqualTo(
            shell
                .read("s.out/runs.csv")
                .lines()
                .map(line -> line.replaceFirst(",[^,]*$", ""))
                .toList());
  }
}
