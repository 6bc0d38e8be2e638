package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** The Python of the tests: the one that {@code QUADRILLE_TEST_PYTHON} names, or python3. */
final class Python {
  static final String INTERPRETER =
      System.getenv().getOrDefault("QUADRILLE_TEST_PYTHON", "python3");

  private Python() {}

  /** Skips the test unless these modules are installed; with {@code CI=true} it fails instead. */
  static void require(String... modules) throws Exception {
    for (String module : modules) {
      if (!has(module)) {
        String lack = INTERPRETER + " has no module " + module;
        assertThat(System.getenv("CI"))
            .as("%s, and with CI=true no test may be skipped", lack)
            .isNotEqualTo("true");
        System.err.println("Skipped a test: " + lack);
        Assumptions.abort(lack);
      }
    }
  }

  /** Runs a module as a program, from the checkout's root. */
  static Ended run(String module, String... arguments) throws Exception {
    return Running.toEnd(module(module, arguments));
  }

  static ProcessBuilder module(String module, String... arguments) throws Exception {
    require(module);
    List<String> command = new ArrayList<>(List.of(INTERPRETER, "-m", module));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(Checkout.ROOT.toFile());
    builder.environment().put("PYTHONDONTWRITEBYTECODE", "1");
    return builder;
  }

  private static boolean has(String module) throws Exception {
    String probe = "import importlib.util as u, sys; sys.exit(not u.find_spec(sys.argv[1]))";
    try {
      return Running.toEnd(new ProcessBuilder(INTERPRETER, "-c", probe, module)).status() == 0;
    } catch (IOException noInterpreter) {
      return false;
    }
  }
}
