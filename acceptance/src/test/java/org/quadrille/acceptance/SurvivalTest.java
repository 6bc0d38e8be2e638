package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.Programs.SUM;
import static org.quadrille.acceptance.Programs.await;
import static org.quadrille.acceptance.Programs.numbers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.result.Result;

/** No run is lost, and no process left, however a study ends. */
@Timeout(240)
class SurvivalTest {
  /** The call whose number stands in `stall` hangs, with an orphan and a group of its own. */
  private static final String STALLS =
      """
      if [ "$(wc -l < "$here/calls")" -eq "$(cat "$here/stall")" ]; then
        (sleep 600 & echo $! > pids); timeout 600 sleep 600 & echo $! $$ >> pids
        mv pids "$here/pids"; wait
      fi
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void start() {
    Installed.program("setsid");
    shell = new Shell(folder);
  }

  private void awaitNoProcess() throws Exception {
    List<String> pids = List.of(shell.read("pids").strip().split("\\s+"));
    assertThat(pids).hasSize(3);
    await(
        () ->
            pids.stream()
                .allMatch(
                    pid ->
                        ProcessHandle.of(Long.parseLong(pid))
                            .flatMap(process -> process.info().command())
                            .isEmpty()));
    Files.delete(folder.resolve("pids"));
  }

  @Test
  void aKilledStudyRepeatsOnlyTheRunThatWasUnderWay() throws Exception {
    Programs.write(shell, STALLS + SUM, "parallel = 1\nignore = ['stall']");
    for (String stall : List.of("7", "20")) {
      shell.write("stall", stall);
      Process study = Forked.start(folder, List.of("run s.toml"));
      try {
        await(() -> Files.exists(folder.resolve("pids")));
        Shell.Ended second = shell.run("run", "s.toml");
        assertThat(second.status()).isEqualTo(2);
        assertThat(second.err()).contains("in use by another process");
      } finally {
        study.destroyForcibly().waitFor();
      }
      awaitNoProcess();
    }
    Shell.Ended resumed = shell.run("run", "s.toml", "--json");
    assertThat(resumed.result().runs()).isEqualTo(new Result.Runs(32, 0, 18));
    assertThat(Programs.calls(folder)).hasSize(34);
    assertThat(numbers(resumed))
        .isEqualTo(numbers(shell.run("run", "s.toml", "--json", "--out", "undisturbed")));
  }

  @Test
  void anInterruptionLeavesNoProcess() throws Exception {
    Programs.write(shell, STALLS + SUM, "parallel = 1");
    shell.write("stall", "2");
    Shell.Ended ended =
        shell.run(
            call -> call.withCancellation(() -> Files.exists(folder.resolve("pids"))),
            "run",
            "s.toml");
    assertThat(ended.status()).isEqualTo(130);
    assertThat(ended.err()).contains("the same command resumes");
    awaitNoProcess();
  }

  @Test
  void aProgramThatPrintsMoreThanTheHeapDoesNoHarm() throws Exception {
    Programs.write(
        shell, "head -c 300000000 /dev/zero; echo; head -c 300000000 /dev/zero >&2\n" + SUM, "");
    assertThat(Forked.lines(folder, List.of("check s.toml")).get(0)).startsWith("0 ");
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isLessThan(1 << 20);
    }
  }

  /** The study's inputs are integers, so that its points do not depend on the sampler. */
  @Test
  void aStoreOfTheFirstFormatStillGivesItsRuns() throws Exception {
    Path fixture = Path.of("src/test/resources/store-format-1");
    Files.createDirectory(folder.resolve("s.out"));
    for (String name : List.of("s.toml", "solver.sh", "deck.txt")) {
      Files.copy(fixture.resolve(name), folder.resolve(name));
    }
    Files.copy(fixture.resolve("runs.sqlite"), folder.resolve("s.out/runs.sqlite"));
    Result result = shell.run("run", "s.toml").result();
    assertThat(Programs.calls(folder)).isEmpty();
    assertThat(result.seed()).isEqualTo(42);
    assertThat(result.runs().reused()).isEqualTo(result.runs().used());
    assertThat(result.runs().failed()).isPositive();
    assertThat(result.output("z").mean().value()).isCloseTo(2, within(0.2));
  }
}
