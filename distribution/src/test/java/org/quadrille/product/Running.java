package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process of a test. Its output goes to files, and it does not outlive the test. */
final class Running implements AutoCloseable {
  /** Long enough for a machine under load; a test that passes never waits for it. */
  private static final long PATIENCE_SECONDS = 300;

  private final Path out = Files.createTempFile("quadrille-test", ".out");
  private final Path err = Files.createTempFile("quadrille-test", ".err");
  private final Process process;

  Running(ProcessBuilder command) throws IOException {
    process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** Runs a command that reads no input. */
  static Ended toEnd(ProcessBuilder command) throws Exception {
    try (Running running = new Running(command)) {
      return running.end();
    }
  }

  /** Waits for something that another process or thread will bring about. */
  static void await(Object what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS / 2);
    while (!condition.call()) {
      assertThat(System.nanoTime() < deadline).as("waiting for %s", what).isTrue();
      Thread.sleep(5);
    }
  }

  Process process() {
    return process;
  }

  void type(String line) throws IOException {
    process.outputWriter(StandardCharsets.UTF_8).append(line).append('\n').flush();
  }

  String out() throws IOException {
    return read(out);
  }

  String err() throws IOException {
    return read(err);
  }

  /** Ends its input, and waits for it. */
  Ended end() throws Exception {
    process.getOutputStream().close();
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
        .as("it ended, after%n%s%s", out(), err())
        .isTrue();
    return new Ended(process.exitValue(), out(), err());
  }

  @Override
  public void close() throws IOException {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    Files.delete(out);
    Files.delete(err);
  }

  /** A character may be half written. */
  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
