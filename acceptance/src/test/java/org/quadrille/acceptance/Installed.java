package org.quadrille.acceptance;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Programs that some tests need, and that a user's machine may lack. */
public final class Installed {
  private Installed() {}

  /**
   * The first of these programs that is installed. Without any the test is skipped, or fails if
   * {@code CI=true}.
   */
  public static Path program(String... names) {
    // Daemons are in sbin, which a user's PATH often leaves out.
    String folders = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
    Optional<Path> found =
        Stream.of(folders.split(File.pathSeparator))
            .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isPresent()) {
      return found.get();
    }
    String lack = names[0] + " is not installed";
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError(lack + ", and with CI=true no test may be skipped");
    }
    System.err.println("Skipped a test: " + lack);
    return Assumptions.abort(lack);
  }
}
