package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.formats.json.Json;

/** What {@code run} prints, and the files that it leaves. */
class RunCommandTest {
  private static final String PLAIN = "method={surrogate=\"none\",sensitivity=\"none\"}";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void enter() {
    shell = new Shell(folder);
    shell.write("l.toml", Studies.LINEAR);
  }

  @Test
  void theStudyThatInitWritesRunsAndIsNeverReplaced() {
    assertThat(shell.run("init").status()).isZero();
    assertThat(shell.run("run", "study.toml", "--runs", "64").result().outputs())
        .containsKey("deflection");
    assertThat(shell.run("init", "l.toml").status()).isEqualTo(2);
    assertThat(shell.read("l.toml")).isEqualTo(Studies.LINEAR);
  }

  @Test
  void whatIfGivesNoSpreadOfAnOutputWhoseVarianceMayBeInfinite() throws Exception {
    shell.write("pole.toml", Studies.of(Studies.SQUARE, "a^-0.95 + b"));
    assertThat(shell.run("run", "pole.toml").out())
        .containsSubsequence("Take care", "The median of `y`", "(a guess)")
        .doesNotContain("excellent");
    assertThat(shell.run("whatif", "pole.out").out())
        .contains("may be infinite")
        .doesNotContain("%)");
  }

  @Test
  void theAnswerRanksTheInputsInTheSignsThatTheTerminalHas() {
    assertThat(shell.run("run", "l.toml").out())
        .containsSubsequence(
            "256 runs, seed 1",
            "mean",
            "1.5",
            "  b  ",
            "0.8000 ±",
            "████",
            "  a  ",
            "0.2000 ±",
            "Method: sobol");
    assertThat(
            shell
                .run(call -> call.withTerminal(StandardCharsets.US_ASCII, false), "run", "l.toml")
                .out())
        .contains("0.8000 +/-", "####")
        .matches("\\p{ASCII}*");
  }

  @Test
  void jsonIsOneLineThatEqualsTheFile() {
    Shell.Ended ended = shell.run("run", "l.toml", "--json");
    assertThat(ended.out()).hasLineCount(1);
    assertThat(Json.read(ended.out())).isEqualTo(Json.read(shell.read("l.out/result.json")));
    List<String> runs = shell.read("l.out/runs.csv").lines().toList();
    assertThat(runs).hasSize(257).first().isEqualTo("run,a,b,y");
    double[] last = Stream.of(runs.get(256).split(",")).mapToDouble(Double::parseDouble).toArray();
    assertThat(last[0]).isEqualTo(256);
    assertThat(last[3]).isEqualTo(last[1] + 2 * last[2]);
  }

  @Test
  void aDrawnSeedIsPrintedAndRepeatsTheAnswer() {
    shell.write("drawn.toml", Studies.LINEAR.replace("seed = 1", ""));
    Shell.Ended drawn = shell.run("run", "drawn.toml", "--set", PLAIN);
    String seed = Long.toString(drawn.result().seed());
    assertThat(drawn.out()).contains("--seed " + seed);
    assertThat(shell.read("drawn.out/report.html")).contains("--seed " + seed);
    assertThat(
            shell
                .run("run", "drawn.toml", "--set", PLAIN, "--seed", seed)
                .result()
                .output("y")
                .mean())
        .isEqualTo(drawn.result().output("y").mean());
  }

  @Test
  void repeatGivesEachSeedsOwnLineInOrderAndNoFile() {
    List<String> lines =
        timeless(
            shell
                .run(
                    "run",
                    "l.toml",
                    "--runs",
                    "32",
                    "--seed",
                    "7",
                    "--repeat",
                    "14",
                    "--threads",
                    "3")
                .out());
    assertThat(folder.resolve("l.out")).doesNotExist();
    assertThat(lines)
        .extracting(line -> Json.read(line).integer("seed"))
        .isEqualTo(IntStream.range(7, 21).boxed().toList());
    assertThat(lines)
        .isEqualTo(
            timeless(
                shell
                    .run(
                        "run",
                        "l.toml",
                        "--runs",
                        "32",
                        "--seed",
                        "7",
                        "--repeat",
                        "14",
                        "--threads",
                        "1")
                    .out()));
    assertThat(lines.subList(2, 3))
        .isEqualTo(
            timeless(shell.run("run", "l.toml", "--runs", "32", "--seed", "9", "--json").out()));
  }

  @Test
  void pastAMillionRunsNoEarlierFileIsLeftToMislead() throws IOException {
    shell.run("run", "l.toml").result();
    Path killed = shell.write("l.out/.runs.csv.999999999-1f.draft", "run");
    Files.setLastModifiedTime(killed, FileTime.fromMillis(0));
    shell.write("l.out/notes.txt", "mine");
    Shell.Ended large = shell.run("run", "l.toml", "--runs", "1000008", "--set", PLAIN);
    assertThat(large.err()).contains("--all-runs");
    assertThat(folder.resolve("l.out").toFile().list())
        .containsExactlyInAnyOrder(
            "result.json", "report.html", "notes.txt", ".quadrille-files.json");
    assertThat(Files.size(folder.resolve("l.out/report.html"))).isLessThan(1_000_000);
  }

  @Test
  void workThatEndsEarlyReplacesNothingAndLeavesNothing() {
    assertThat(shell.run("run", "l.toml", "--set", "method.sampler=nonesuch").status())
        .isEqualTo(2);
    assertThat(folder.resolve("l.out")).doesNotExist();
    shell.run("run", "l.toml").result();
    String[] files = folder.resolve("l.out").toFile().list();
    String runs = shell.read("l.out/runs.csv");
    AtomicInteger polls = new AtomicInteger();
    assertThat(
            shell
                .run(
                    call -> call.withCancellation(() -> polls.incrementAndGet() > 20),
                    "run",
                    "l.toml",
                    "--runs",
                    "1e6",
                    "--set",
                    PLAIN)
                .status())
        .isEqualTo(130);
    assertThat(folder.resolve("l.out").toFile().list()).containsExactlyInAnyOrder(files);
    assertThat(shell.read("l.out/runs.csv")).isEqualTo(runs);
  }

  @Test
  void anOutFolderThatCannotBeWrittenIsAMistakeOfTheCall() {
    Shell.Ended ended = shell.run("run", "l.toml", "--out", "l.toml/below");
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).contains("cannot write in l.toml", "--out");
  }

  @Test
  void callsThatShareAFolderLeaveWholeFiles() {
    List<CompletableFuture<Shell.Ended>> calls =
        IntStream.range(0, 4)
            .mapToObj(
                seed ->
                    CompletableFuture.supplyAsync(
                        () ->
                            shell.run(
                                "run", "l.toml", "--set", PLAIN, "--runs", "4000", "--seed",
                                "" + seed),
                        task -> new Thread(task).start()))
            .toList();
    assertThat(calls).extracting(call -> call.join().status()).containsOnly(0);
    assertThat(folder.resolve("l.out").toFile().list())
        .containsExactlyInAnyOrder(
            "result.json", "report.html", "runs.csv", ".quadrille-files.json");
    assertThat(shell.read("l.out/runs.csv")).hasLineCount(4001);
    assertThat(Json.read(shell.read("l.out/result.json")).table("runs").integer("used"))
        .isEqualTo(4000);
  }

  private static List<String> timeless(String lines) {
    return lines.lines().map(line -> line.replaceFirst("\"seconds\":[^,]*,", "")).toList();
  }
}
