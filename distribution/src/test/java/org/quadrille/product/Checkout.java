package org.quadrille.product;

import java.nio.file.Path;
import org.quadrille.api.Quadrille;

/** What the build has made. Maven runs these tests in {@code distribution}. */
final class Checkout {
  static final Path ROOT = Path.of("").toAbsolutePath().getParent();
  static final Path TARGET = ROOT.resolve("distribution/target");
  static final Path PLUGIN = ROOT.resolve("examples/plugin/target/median-of-means-1.1.0.jar");
  static final Path QUESTION_PLUGIN =
      ROOT.resolve("examples/question-plugin/target/capability-1.1.0.jar");
  static final Path ADAPTIVE_PLUGIN =
      ROOT.resolve("examples/adaptive-plugin/target/neyman-1.1.0.jar");

  /** The examples as release 1.0.0 built them. They are never built again. */
  static final Path RELEASED_PLUGIN =
      ROOT.resolve("distribution/src/test/resources/released/median-of-means-1.0.0.jar");

  static final Path RELEASED_ADAPTIVE_PLUGIN = RELEASED_PLUGIN.resolveSibling("neyman-1.0.0.jar");

  static final Path EMBEDDING = ROOT.resolve("examples/embedding/target");
  static final Path REPOSITORY = ROOT.resolve("features/target/repository");

  private Checkout() {}

  /** The tests' class path has an example plug-in too. */
  static int builtInProviders() {
    return (int)
        Quadrille.load().providers().stream()
            .filter(found -> !found.bundle().contains("median-of-means"))
            .count();
  }

  static String version() {
    return System.getProperty("quadrille.version");
  }

  /** The distribution's archive, as {@code tar.gz} or {@code zip}. */
  static Path archive(String format) {
    return TARGET.resolve("quadrille-" + version() + "." + format);
  }
}
