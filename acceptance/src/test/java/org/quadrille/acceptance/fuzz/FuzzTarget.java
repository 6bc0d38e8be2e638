package org.quadrille.acceptance.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Jazzer's way in, as {@code benchmarks/fuzz} calls it. */
public final class FuzzTarget {
  private static final Parser PARSER =
      Parser.valueOf(System.getProperty("parser").toUpperCase(Locale.ROOT));

  private static final Path SCRATCH = Path.of(System.getProperty("scratch"));

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    PARSER.takes(bytes, SCRATCH);
  }
}
