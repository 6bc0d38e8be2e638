package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The console in a terminal, which a tmux server of the test's own provides. */
class TerminalIT {
  private Installation product;
  private Path socket;

  @BeforeEach
  void unpack(@TempDir Path folder) throws Exception {
    product = Installation.unpack(folder);
    socket = folder.resolve("tmux");
    assumeTrue(
        "true".equals(System.getenv("CI"))
            || Running.toEnd(product.program("sh", "-c", "command -v tmux")).status() == 0,
        "tmux is not installed");
  }

  @ParameterizedTest
  @MethodSource("org.quadrille.product.Installation#javaHomes")
  void editsRemembersCompletesAndInterrupts(String java) throws Exception {
    product.writeProgram("slow", "touch \"$here/started\"; exec sleep 600");
    String script =
        "trap : INT; JAVA_HOME=$1 QUADRILLE_OPTS=-XX:TieredStopAtLevel=1 \"$0\" console; echo status $?; read end";
    String launcher = product.home().resolve("bin/quadrille").toString();
    tmux("new-session", "-d", "-x", "120", "-y", "200", "sh", "-c", script, launcher, java);
    try {
      awaitOnScreen("quadrille>");
      tmux("send-keys", "cho edited", "C-a", "e", "Enter");
      awaitOnScreen("\nedited\n");
      tmux("send-keys", "Up", " again", "Enter");
      awaitOnScreen("\nedited again\n");

      tmux("send-keys", "quadrille:ru", "Tab", "su", "Tab", "--rep", "Tab", "1", "Enter");
      awaitOnScreen("quadrille:run sum.toml --repeat 1");
      awaitOnScreen("\"format\":1");

      tmux("send-keys", "run sum.toml --set method.sam", "Tab", "ran", "Tab");
      awaitOnScreen("--set method.sampler=random");
      tmux("send-keys", "C-u", "stop org.quadrille.slu", "Tab");
      awaitOnScreen("stop org.quadrille.slurm");

      // The first run lasts until a progress bar would have been drawn over the half-typed line.
      product.writeProgram(
          "late", "until [ -e \"$here/go\" ]; do touch \"$here/waits\"; sleep 0.1; done; echo $1");
      tmux("send-keys", "C-u", "run late.toml &", "Enter");
      Running.await("a run", () -> Files.exists(product.work().resolve("waits")));
      tmux("send-keys", "echo half typed");
      Thread.sleep(1200);
      assertThat(screen().strip()).endsWith("\nquadrille> echo half typed");
      Files.createFile(product.work().resolve("go"));
      awaitOnScreen("late.out");
      Running.await(
          "the prompt below the answer",
          () -> screen().strip().endsWith("\nquadrille> echo half typed"));
      assertThat(screen()).containsOnlyOnce("half typed");

      tmux("send-keys", "C-u", "run slow.toml", "Enter");
      Running.await("a run", () -> Files.exists(product.work().resolve("started")));
      tmux("send-keys", "C-c");
      awaitOnScreen("interrupted");
      Running.await("the prompt", () -> screen().strip().endsWith("quadrille>"));
      tmux("send-keys", "C-d");
      awaitOnScreen("status 0");

      assertThat(screen()).doesNotContain("WARNING", "Exception");
      assertThat(product.work().resolve(".local/state/quadrille/history"))
          .content()
          .contains("echo edited again");
    } finally {
      tmux("kill-server");
    }
  }

  private void awaitOnScreen(String text) throws Exception {
    try {
      Running.await(text, () -> screen().contains(text));
    } catch (AssertionError never) {
      assertThat(screen()).contains(text);
    }
  }

  private String screen() throws Exception {
    Thread.sleep(50);
    return tmux("capture-pane", "-p").stripTrailing() + "\n";
  }

  private String tmux(String... arguments) throws Exception {
    Stream<String> own = Stream.of("tmux", "-f", "/dev/null", "-S", socket.toString());
    String[] words = Stream.concat(own, Stream.of(arguments)).toArray(String[]::new);
    return Running.toEnd(product.program(words)).answer();
  }
}
