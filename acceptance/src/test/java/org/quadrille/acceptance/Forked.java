package org.quadrille.acceptance;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Calls commands in a JVM of their own, which has a heap of 256 MB and can be killed. */
final class Forked {
  private Forked() {}

  /** Each call is its words with blanks between them, and prints a line: its status and stderr. */
  static Process start(Path folder, List<String> calls) throws IOException {
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Forked.class.getName(),
            folder.toString());
    return new ProcessBuilder(Stream.concat(java, calls.stream()).toList())
        .redirectErrorStream(true)
        .start();
  }

  /** The lines of some calls. Those that have not ended after three minutes give none. */
  static List<String> lines(Path folder, List<String> calls) throws IOException {
    Process process = start(folder, calls);
    CompletableFuture.delayedExecutor(3, TimeUnit.MINUTES).execute(process::destroyForcibly);
    return process.inputReader().lines().toList();
  }

  public static void main(String[] arguments) {
    Shell shell = new Shell(Path.of(arguments[0]));
    for (String call : List.of(arguments).subList(1, arguments.length)) {
      Shell.Ended ended = shell.run(call.split(" "));
      System.out.println(ended.status() + " " + ended.err().replace('\n', ' '));
    }
  }
}
