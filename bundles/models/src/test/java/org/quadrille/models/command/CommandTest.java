package org.quadrille.models.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.result.Warning;
import org.quadrille.models.Requests;
import org.quadrille.models.process.Processes;
import org.quadrille.models.process.Tail;

class CommandTest {
  @TempDir Path folder;

  private Simulator open(Object... keysAndValues) {
    Map<String, Object> options = new HashMap<>(Map.of("outputs", List.of("y")));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      options.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return (Simulator) Requests.open(new CommandProvider(), folder, options);
  }

  private Run run() {
    return new Run(7, 99, new double[] {0.1, 3}, folder.resolve("run 'one'"));
  }

  private RunResult result(Object... options) throws InterruptedException {
    try (Simulator model = open(options)) {
      return model.run(run());
    }
  }

  private String fingerprint(Object... options) {
    try (Simulator model = open(options)) {
      return model.fingerprint();
    }
  }

  private static List<String> sh(String script) {
    return List.of("sh", "-c", script);
  }

  @Test
  void fillsArgumentsThatNoShellReads() throws Exception {
    List<String> command =
        List.of(
            "sh",
            "-c",
            "printf '%s\\n' \"$@\" \"$K\" > seen; cat >> seen; echo 1",
            "sh",
            "{a} $(b) {b}",
            "{a:10.3e}|{b:03d}|{run}|{seed}",
            "{{a}} ${a} BEGIN{print}");
    Files.writeString(folder.resolve("in"), "b={b}\n");
    assertThat(
            result("command", command, "environment", Map.of("K", "k{b}"), "stdin", "in")
                .succeeded())
        .isTrue();
    assertThat(Files.readAllLines(run().folder().resolve("seen")))
        .containsExactly("0.1 $(b) 3", " 1.000e-01|003|7|99", "{a} ${a} BEGIN{print}", "k3", "b=3");
  }

  @Property(tries = 300, seed = "1")
  void valuesArriveExactly(
      @ForAll long bits, @ForAll @IntRange(min = -300, max = 300) int exponent) {
    double value = (double) bits * 1e-19 * Math.pow(10, exponent);
    assertThat(Double.parseDouble(Placeholders.exact(value))).isEqualTo(value);
  }

  @Test
  void templatesKeepTheirOtherBytes() throws Exception {
    Files.write(
        folder.resolve("deck"),
        "\u00b5 {a}\r\n{\"k\":{\"b\":{b}}}".getBytes(StandardCharsets.ISO_8859_1));
    Files.writeString(folder.resolve("mesh"), "{a}");
    RunResult result =
        result(
            "command",
            sh("echo 4 > out7"),
            "templates",
            Map.of("sub/in", "deck"),
            "files",
            List.of("mesh"),
            "read",
            Map.of("y", Map.of("file", "out{run}")));
    assertThat(result.values()).containsExactly(4);
    assertThat(Files.readString(run().folder().resolve("sub/in"), StandardCharsets.ISO_8859_1))
        .isEqualTo("\u00b5 0.1\r\n{\"k\":{\"b\":3}}");
    assertThat(run().folder().resolve("mesh")).hasContent("{a}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252", "IBM850"})
  void aTemplateKeepsItsEncoding(String charset) throws Exception {
    String deck = "Gr\u00f6\u00dfe f\u00fcr \u00b0C: ";
    Files.write(folder.resolve("deck"), (deck + "{a}").getBytes(charset));
    result("command", sh("echo 4"), "templates", Map.of("in", "deck"));
    assertThat(run().folder().resolve("in")).hasBinaryContent((deck + "0.1").getBytes(charset));
  }

  @Test
  void aFailedRunKeepsItsFolderAndShowsItsStderr() throws Exception {
    try (Simulator model =
        open("command", sh("echo y = 1; seq 100000 >&2; echo diverged >&2; exit 3"))) {
      RunResult result = model.run(run());
      model.release(run(), result);
      assertThat(result.values()).isEmpty();
      assertThat(result.failure())
          .contains("status 3", "100000", "diverged")
          .doesNotContain("99990");
      assertThat(Files.size(run().folder().resolve("run.stderr"))).isEqualTo(Tail.KEPT);
      model.release(run(), RunResult.of(1));
      assertThat(run().folder()).doesNotExist();
    }
  }

  @Test
  void aTimeoutEndsChildrenOrphansAndThoseThatIgnoreIt() throws Exception {
    assumeTrue(
        Processes.onPath("setsid", System.getenv("PATH")).isPresent(), "orphans need setsid");
    RunResult result =
        result(
            "timeout",
            "1s",
            "command",
            sh(
                "trap '' TERM; (sleep 300 & echo $! > pids); setsid sleep 300 & echo $! $$ >> pids; wait"));
    assertThat(result.failure()).contains("timeout of 1s");
    String[] pids = Files.readString(run().folder().resolve("pids")).strip().split("\\s+");
    assertThat(pids).hasSize(3);
    for (String pid : pids) {
      assertThat(ProcessHandle.of(Long.parseLong(pid)).flatMap(process -> process.info().command()))
          .isEmpty();
    }
  }

  @Test
  void aChildThatIsLeftBehindDoesNotHoldTheRun() throws Exception {
    assertThat(result("command", sh("sleep 300 & echo 5")).values()).containsExactly(5);
  }

  @Test
  void aDaemonThatHoldsTheOutputOpenIsNotWaitedFor() throws Exception {
    assumeTrue(
        Processes.onPath("setsid", System.getenv("PATH")).isPresent(), "a daemon needs setsid");
    long started = System.nanoTime();
    RunResult result =
        result(
            "timeout",
            "2s",
            "command",
            sh(
                "setsid sh -c 'echo $$ > pid; exec sleep 20' & until [ -s pid ]; do :; done; sleep 0.1; echo 5"));
    Duration taken = Duration.ofNanos(System.nanoTime() - started);
    ProcessHandle.of(Long.parseLong(Files.readString(run().folder().resolve("pid")).strip()))
        .ifPresent(ProcessHandle::destroy);
    assertThat(result.values()).containsExactly(5);
    assertThat(taken).isLessThan(Duration.ofSeconds(4));
  }

  @Test
  void theFingerprintFollowsContentAndNotPolicy() throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    List<String> files = List.of("whole one", "flag", "inner", "deck", "lib/part");
    for (String name : Stream.concat(files.stream(), Stream.of("log", "skipped")).toList()) {
      Files.writeString(folder.resolve(name), "1");
    }
    Object[] options = {
      "command",
      List.of(
          "sh",
          "{study_dir}/whole one",
          "-f={study_dir}/flag",
          ". {study_dir}/inner >> {study_dir}/log",
          "{study_dir}/skipped"),
      "templates",
      List.of("deck"),
      "depends",
      List.of("lib"),
      "ignore",
      List.of("skipped"),
      "timeout",
      "1m"
    };
    Set<String> seen = new HashSet<>(Set.of(fingerprint(options)));
    options[options.length - 1] = "2h";
    Files.writeString(folder.resolve("log"), "2");
    Files.writeString(folder.resolve("skipped"), "2");
    assertThat(seen).contains(fingerprint(options));
    for (String name : files) {
      Files.writeString(folder.resolve(name), "2");
      assertThat(seen.add(fingerprint(options))).as(name).isTrue();
    }
  }

  @Test
  void runsOfAModelThatWasEditedMeanwhileAreNotStored() throws Exception {
    Path script = Files.writeString(folder.resolve("s.sh"), "echo 1\n");
    Path log = Files.writeString(folder.resolve("log"), "");
    try (Simulator model =
        open("command", List.of("sh", "{study_dir}/s.sh", "{study_dir}/log", "{a}", "{b}"))) {
      Files.writeString(log, "a line", StandardOpenOption.APPEND);
      assertThat(model.run(run()).repeatable()).isTrue();
      assertThat(model.warnings()).isEmpty();
      Files.writeString(script, "echo 22\n");
      assertThat(model.run(run()).repeatable()).isFalse();
      assertThat(model.warnings()).extracting(Warning::code).contains("model-changed");
      assertThat(model.edited()).containsExactly("s.sh");
    }
  }

  private Simulator namingDeck() {
    Map<String, ?> keys =
        Map.of(
            "outputs",
            List.of("y"),
            "parallel",
            1,
            "command",
            List.of("sh", "-c", "echo {a}", "{study_dir}/deck"));
    return (Simulator)
        Requests.open(
            new CommandProvider(),
            Requests.study(folder).build(),
            keys,
            RunSettings.defaults().withDirectory(folder.resolve("out")));
  }

  @ParameterizedTest
  @CsvSource({"0, true", "1, false"})
  void onlyAFileThatEachRunRewritesLeavesTheFingerprint(int quietRuns, boolean isLog)
      throws Exception {
    Path deck = Files.writeString(folder.resolve("deck"), "1");
    String first;
    try (Simulator model = namingDeck()) {
      first = model.fingerprint();
      Files.writeString(deck, "22");
      for (int i = 0; i <= quietRuns; i++) {
        model.run(run());
      }
      Files.writeString(deck, "333");
      assertThat(model.run(run()).repeatable()).isEqualTo(isLog);
    }
    try (Simulator model = namingDeck()) {
      assertThat(model.fingerprint().equals(first)).isEqualTo(isLog);
    }
    if (isLog) {
      assertThat(folder.resolve("out/.quadrille-written.txt"))
          .content()
          .matches("1 \\w{16} 6b86b273\\w{56} \\* \n");
    }
  }

  @Test
  void aJobIsNotStoredIfTheModelWasRewrittenSinceItWasSent() throws Exception {
    Path script = Files.writeString(folder.resolve("s"), "echo 1\n");
    Object[] options = {"command", List.of("sh", "{study_dir}/s", "{a}", "{b}")};
    try (ExternalProgram sender = (ExternalProgram) open(options)) {
      sender.prepare(run());
    }
    Files.writeString(run().folder().resolve(ExternalProgram.STDOUT), "1");
    for (boolean untouched : List.of(true, false)) {
      try (ExternalProgram model = (ExternalProgram) open(options)) {
        assertThat(model.collect(run(), "").repeatable()).isEqualTo(untouched);
        assertThat(model.warnings()).hasSize(untouched ? 0 : 1);
      }
      Files.setLastModifiedTime(script, FileTime.fromMillis(0));
    }
  }

  @Test
  void refusesMistakesBeforeAnyRun() throws IOException {
    Files.writeString(folder.resolve("solver"), "x = {A}");
    refused("is not on the PATH", "command", List.of("no-such-program"));
    refused("no shell reads", "command", List.of("sh solver"));
    refused("{study_dir}/solver", "command", List.of("solver"));
    refused("not executable", "command", List.of("./solver"));
    Files.writeString(folder.resolve("dos"), "#!/bin/sh\r\necho 1\r\n")
        .toFile()
        .setExecutable(true);
    refused("Windows line ends", "command", List.of("./dos"));
    refused("unknown placeholder `{c}`", "command", List.of("echo", "{c}"));
    refused("did you mean `a`", "command", List.of("echo"), "templates", List.of("solver"));
    refused("no valid format", "command", List.of("echo", "{a:.2d}"));
    refused("no valid format", "command", List.of("echo", "x={a:>10.3f}"));
    refused("does not exist", "command", List.of("echo"), "depends", List.of("absent"));
    refused(
        "inside the run's folder", "command", List.of("echo"), "files", Map.of("../x", "solver"));
    refused("unknown key `col`", "command", List.of("echo"), "read", Map.of("y", Map.of("col", 1)));
    refused("is wrong", "command", List.of("echo"), "read", Map.of("y", Map.of("pattern", "(")));
    refused("a time such as", "command", List.of("echo"), "timeout", "10 moons");
  }

  private void refused(String message, Object... options) {
    assertThatThrownBy(() -> open(options))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            InvalidStudyException.class,
            e -> assertThat(e.key()).startsWith("model").hasSizeGreaterThan(1));
  }
}
