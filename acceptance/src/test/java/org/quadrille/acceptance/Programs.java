package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/** Studies of small shell programs, which note each call in {@code calls}. */
final class Programs {
  static final String SUM = "awk \"BEGIN { printf \\\"y = %.17g\\n\\\", $1 + 2*$2 }\"";

  private Programs() {}

  /** Writes {@code s.toml}, whose program gets a, b and whatever is appended to its command. */
  static void write(Shell shell, String script, String modelKeys) {
    shell.write("solver.sh", "here=${0%/*}\necho \"$*\" >> \"$here/calls\"\n" + script + "\n");
    shell.write(
        "s.toml",
        """
        runs = 32
        seed = 1
        [inputs]
        a = { dist = "uniform", low = 0, high = 1 }
        b = { dist = "uniform", low = 0, high = 1 }
        [model]
        type = "command"
        command = ["sh", "{study_dir}/solver.sh", "{a}", "{b}"]
        outputs = ["y"]
        """
            + modelKeys);
  }

  static List<String> calls(Path folder) {
    try {
      Path calls = folder.resolve("calls");
      return Files.exists(calls) ? Files.readAllLines(calls) : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for what another process brings about. The test's own timeout ends a wait in vain. */
  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(50);
    }
  }

  /** A line of JSON without what differs between a resumed study and an unbroken one. */
  static String numbers(Shell.Ended ended) {
    assertThat(ended.status()).as(ended.err()).isZero();
    return ended.out().replaceAll("\"(seconds|reused)\": ?[^,}]+", "");
  }
}
