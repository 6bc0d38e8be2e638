package org.quadrille.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Progress;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.engine.Engine;
import org.quadrille.engine.registry.ProviderRegistry;

class CommandsTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private List<PluginProblem> problems = List.of();
  private Call call = Call.of(out, err);

  static Stream<Object[]> endings() {
    return Stream.of(
        new Object[] {new InvalidStudyException("wrong"), 2, "error: wrong"},
        new Object[] {new StudyFailedException("broke"), 3, "error: broke"},
        new Object[] {new StudyCancelledException(), 130, "interrupted"},
        new Object[] {new IllegalStateException(new OutOfMemoryError()), 3, "error: out of memory"},
        new Object[] {new IllegalStateException("odd"), 3, "error: a fault"});
  }

  @ParameterizedTest
  @MethodSource("endings")
  void eachEndingHasItsStatusAndATraceOnlyOnRequest(
      RuntimeException ending, int status, String message) {
    Action throwing =
        session -> {
          throw ending;
        };
    assertThat(execute(throwing, "try").status()).isEqualTo(status);
    assertThat(text(err)).startsWith(message).hasLineCount(1);
    execute(throwing, "--verbose", "try");
    assertThat(text(err)).contains("\tat org.quadrille");
    assertThat(text(out)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tyr               | did you mean `try`
      beam.toml         | did you mean `run beam.toml`
      try --thread 2    | did you mean `--threads`
      try --threads 0   | at least 1
      try --threads 1.5 | not a whole number
      try @file         | `@file` is one argument too many
      --verbose         | name a command
      """)
  void aWrongCallIsToldItsFix(String line, String fix) {
    assertThat(execute(session -> "done", line.split(" ")).status()).isEqualTo(2);
    assertThat(text(err)).contains(fix);
  }

  @Test
  void commonFlagsMayStandOnEitherSideOfTheCommand() {
    Action threads = session -> session.settings().threads();
    assertThat(execute(threads, "--plugins", "list", "--threads", "7", "try"))
        .isEqualTo(new Reply(0, 7));
    assertThat(execute(threads, "try", "--threads=1e1", "--plugins=list"))
        .isEqualTo(new Reply(0, 10));
  }

  @Test
  void helpAndVersionDoNoWork() {
    for (String line : List.of("--help", "try -h", "help try", "console --help", "--version")) {
      assertThat(execute(session -> "done", line.split(" "))).isEqualTo(new Reply(0, null));
    }
    assertThat(text(out))
        .contains("console", "Usage: quadrille try", "--plugins DIR")
        .containsPattern("quadrille \\d+\\.\\d+");
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 0, 0", "No space left on device, 3, 1"})
  void aClosedPipeIsQuietButAFullDiskIsNot(String failure, int status, int lines) {
    call =
        Call.of(
            new OutputStream() {
              @Override
              public void write(int value) throws IOException {
                throw new IOException(failure);
              }
            },
            err);
    assertThat(execute(session -> session.out().append("left in the buffer"), "try").status())
        .isEqualTo(status);
    assertThat(text(err)).hasLineCount(lines);
  }

  @Test
  void aNameCannotSteerTheTerminal() {
    execute(
        session -> {
          session.print("a\u001b[2Jb");
          return null;
        },
        "try");
    assertThat(text(out)).isEqualTo("a?[2Jb\n");
  }

  @Test
  void aPluginThatDidNotStartIsListedWithItsReason() {
    problems = List.of(new PluginProblem("mine.jar", "needs org.example"));
    assertThat(execute(session -> null, "list").status()).isZero();
    assertThat(text(out)).contains("mine.jar: needs org.example");
  }

  @Test
  void longWorkDrawsABarOnATerminalAndWipesIt() {
    call = call.withTerminal(StandardCharsets.UTF_8, true);
    execute(
        session -> {
          session.settings().progress().accept(new Progress("running", 500, 2000));
          for (int i = 0; i < 3000 && err.size() == 0; i++) {
            java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
          }
          return null;
        },
        "try");
    assertThat(text(err))
        .startsWith("\r[████            ] 500/2,000")
        .endsWith(" \r")
        .doesNotContain("\n");
  }

  @Test
  void completionKnowsEveryCommandAndFlag() {
    assertThat(commands(session -> null).complete(List.of("list"))).contains("--json", "--plugins");
    execute(session -> null, "completion");
    assertThat(text(out))
        .contains("_picocli_quadrille_list", "_picocli_quadrille_console", "--json");
  }

  private Commands commands(Action action) {
    return new Commands(
        new Engine(new ProviderRegistry()),
        Stream.concat(
                Stream.of(new Subcommand("try", "a trial", () -> new Flagless(action))),
                Subcommand.ALL.stream())
            .toList(),
        () -> problems);
  }

  @picocli.CommandLine.Command
  private record Flagless(Action action) implements Action {
    @Override
    public Object perform(Session session) throws IOException {
      return action.perform(session);
    }
  }

  private Reply execute(Action action, String... arguments) {
    return commands(action).execute(List.of(arguments), call);
  }

  private static String text(ByteArrayOutputStream stream) {
    return stream.toString(StandardCharsets.UTF_8);
  }
}
