package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;

/** A stored run is never reused silently for a changed model. */
class ChangedSourcesTest {
  private static final String WEIGHTED =
      "awk \"BEGIN { printf \\\"y = %.17g\\n\\\", $1 + $k*$2 }\"";
  private static final String SOLVER = ". \"$here/physics.sh\"\n" + WEIGHTED;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void start() {
    shell = new Shell(folder);
    Programs.write(shell, SOLVER, "parallel = 1");
    shell.write("physics.sh", "k=2");
  }

  private Result run(String... flags) {
    return shell
        .run(
            Stream.concat(Stream.of("run", "s.toml", "--runs", "8"), Stream.of(flags))
                .toArray(String[]::new))
        .result();
  }

  private static List<String> messages(Result result, String code) {
    return result.warnings().stream()
        .filter(warning -> warning.code().equals(code))
        .map(Warning::message)
        .toList();
  }

  @Test
  void anEditedModuleIsNamedAndItsRunsReturnWithIt() {
    run();
    shell.write("physics.sh", "k=4");
    Result changed = run();
    assertThat(changed.runs().reused()).isZero();
    assertThat(changed.output("y").mean().value()).isCloseTo(2.5, within(1e-6));
    assertThat(messages(changed, "source-changed"))
        .singleElement()
        .asString()
        .contains("`physics.sh`", "8 stored runs", "`ignore`");
    assertThat(messages(run(), "source-changed")).isEmpty();
    shell.write("physics.sh", "k=2");
    assertThat(run().output("y").mean().value()).isCloseTo(1.5, within(1e-6));
    assertThat(Programs.calls(folder)).hasSize(16);
  }

  @Test
  void notesAnalysisKeysAndIgnoredFilesCostNoRun() {
    shell.write("notes.txt", "first");
    shell.write("plot.py", "first");
    run();
    shell.write("notes.txt", "second");
    shell.write("s.toml", "confidence = 0.9\n" + shell.read("s.toml"));
    assertThat(run().runs().reused()).isEqualTo(8);
    shell.write("plot.py", "second");
    Result result = run("--set", "model.ignore=[\"plot.py\"]");
    assertThat(result.runs().reused()).isEqualTo(8);
    assertThat(messages(result, "source-changed")).isEmpty();
  }

  @Test
  void aFileThatTheRunsKeepIsNoSource() {
    Programs.write(shell, "tally=$here/tally.txt; echo >> \"$tally\"\n" + SOLVER, "");
    shell.run("check", "s.toml");
    assertThat(messages(run(), "model-changed")).isEmpty();
    run("--out", "elsewhere");
    assertThat(run().runs().reused()).isEqualTo(8);
  }

  @Test
  void anEditDuringTheStudyStopsItAndKeepsTheEarlierRuns() {
    Programs.write(
        shell,
        "[ $(wc -l < \"$here/calls\") = 4 ] && { sleep 0.3; echo k=40 > \"$here/physics.sh\"; }\n"
            + SOLVER,
        "parallel = 1");
    Shell.Ended mixed = shell.run("run", "s.toml", "--runs", "8");
    assertThat(mixed.status()).isEqualTo(3);
    assertThat(mixed.err()).contains("`physics.sh` changed while the study ran");
    shell.write("physics.sh", "k=2");
    assertThat(run().runs().reused()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"k.txt", "../shared/k.txt"})
  void aNamedFileThatComesChangesOrGoesMakesAnotherModel(String name) throws IOException {
    Path study = Files.createDirectory(folder.resolve("study"));
    Files.createDirectory(folder.resolve("shared"));
    shell = new Shell(study);
    Programs.write(shell, "k=$(cat $here/" + name + " || echo 2)\n" + WEIGHTED, "");
    assertThat(run().output("y").mean().value()).isCloseTo(1.5, within(1e-6));
    shell.write(name, "4");
    assertThat(run().output("y").mean().value()).isCloseTo(2.5, within(1e-6));
    shell.write(name, "6");
    assertThat(run().output("y").mean().value()).isCloseTo(3.5, within(1e-6));
    Files.delete(study.resolve(name));
    Result undone = run();
    assertThat(undone.output("y").mean().value()).isCloseTo(1.5, within(1e-6));
    assertThat(undone.runs().reused()).isEqualTo(8);
  }

  /** Each is a log, named by the solver, by the command, or only through its folder. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "f=$here/errors.txt; [ $(wc -l < $here/calls) -ge 8 ] && echo $1 >> $f |",
        "echo $1 >> $LOG | environment = { LOG = '{study_dir}/history.txt' }",
        "echo $1 > $LOG | environment = { LOG = '{study_dir}/history.txt' }",
        "echo $1 >> $here/solver.log | depends = ['.']"
      })
  void logsAndAnEditedStudyCostNoRun(String logging, @Nullable String keys) throws IOException {
    Programs.write(shell, logging + "\n" + SOLVER, "parallel = 1\n" + (keys == null ? "" : keys));
    assertThat(messages(run(), "model-changed")).isEmpty();
    shell.write("s.toml", "confidence = 0.9\n" + shell.read("s.toml"));
    assertThat(shell.run("run", "s.toml", "--runs", "16").result().runs().reused()).isEqualTo(8);
    Files.deleteIfExists(folder.resolve("history.txt"));
    assertThat(run().runs().reused()).isEqualTo(8);
    shell.write("physics.sh", "k=4");
    assertThat(run().runs().reused()).isZero();
  }

  @Test
  void aFileThatTheFirstRunMakesForAllCountsOnceItIsReplaced() {
    String script = "[ -f $K ] || echo 2 > $K; k=$(cat $K)\n" + WEIGHTED;
    Programs.write(shell, script, "parallel = 1\nenvironment = { K = '{study_dir}/k.txt' }");
    run();
    assertThat(run().runs().reused()).isEqualTo(8);
    shell.write("k.txt", "4");
    assertThat(run().output("y").mean().value()).isCloseTo(2.5, within(1e-6));
  }

  /** The study's inputs are integers, so that its points do not depend on the sampler. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aStoreOfEachFormatKeepsItsRunsAndHasTheCheck(int format) throws IOException {
    Path fixtures = Path.of("src/test/resources");
    Files.createDirectory(folder.resolve("s.out"));
    for (String name : List.of("s.toml", "solver.sh", "deck.txt")) {
      Files.copy(
          fixtures.resolve("store-format-1/" + name),
          folder.resolve(name),
          StandardCopyOption.REPLACE_EXISTING);
    }
    Files.copy(
        fixtures.resolve("store-format-" + format + "/runs.sqlite"),
        folder.resolve("s.out/runs.sqlite"));
    // The second fixture recorded the first content of this file.
    shell.write("physics.sh", format == 1 ? "k=3" : "k=2");
    assertThat(shell.run("run", "s.toml").result().runs().reused()).isEqualTo(59);
    shell.write("physics.sh", "k=4");
    assertThat(shell.run("run", "s.toml").result().runs().reused()).isZero();
  }
}
