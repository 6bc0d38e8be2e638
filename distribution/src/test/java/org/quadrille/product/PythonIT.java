package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks and tests of the project's Python. */
class PythonIT {
  @Test
  void isFormatted() throws Exception {
    Python.run("ruff", "format", "--diff").answer();
  }

  @Test
  void passesTheLinter() throws Exception {
    Python.run("ruff", "check").answer();
  }

  @Test
  void isTyped() throws Exception {
    Running.toEnd(Python.module("mypy").directory(Checkout.ROOT.resolve("python").toFile()))
        .answer();
  }

  @Test
  void theInstalledPackagePassesItsTests(@TempDir Path folder) throws Exception {
    Python.require("pytest", "scipy", "pandas", "fmpy");
    ProcessBuilder tests = inEnvironment(folder, "--system-site-packages");
    tests
        .command()
        .addAll(
            List.of(
                "-m",
                "pytest",
                "-q",
                "-rs",
                "-p",
                "no:cacheprovider",
                Checkout.ROOT.resolve("python/tests").toString()));
    String said = Running.toEnd(tests).answer();
    if (said.contains("skipped")) {
      assertThat(System.getenv("CI")).as(said).isNotEqualTo("true");
      System.err.println("Skipped some tests of the Python package:\n" + said);
    }
  }

  @Test
  void theWheelRunsTheManualsExamples(@TempDir Path folder) throws Exception {
    Python.require("SALib", "pandas");
    String examples =
        Pattern.compile("(?ms)^```python\\n(.*?)^```")
            .matcher(Files.readString(Checkout.ROOT.resolve("docs/python.md")))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    ProcessBuilder manual = inEnvironment(folder, "--system-site-packages");
    manual.command().addAll(List.of("-c", examples));
    assertThat(Running.toEnd(manual).answer())
        // pandas writes a whole column with exponents if one of its numbers is tiny.
        .containsPattern("x2 +(0\\.44|4\\.4\\d*e-01)")
        .containsPattern("b +0\\.8");
  }

  @Test
  void theSourceDistributionNeedsNoOtherPackage(@TempDir Path folder) throws Exception {
    Python.require("pip", "venv");
    String build =
        "import sys, pathlib as p, wheel_builder as w; print(w.pack_source(*map(p.Path, sys.argv[1:])))";
    String product = Checkout.TARGET.resolve("product").toString();
    String source =
        Running.toEnd(
                new ProcessBuilder(
                        Python.INTERPRETER, "-B", "-c", build, folder.toString(), product)
                    .directory(Checkout.ROOT.resolve("python").toFile()))
            .answer()
            .strip();
    assertThat(source).endsWith("quadrille_uq-" + Checkout.version() + ".tar.gz");
    ProcessBuilder bare = installed(source, folder);
    bare.command()
        .addAll(
            List.of(
                "-c",
                "import quadrille as q; print(q.run(lambda a: a, {'a': (0, 1)}, runs=8).indices()['input'], q.__version__)"));
    assertThat(Running.toEnd(bare).answer().strip()).isEqualTo("['a'] " + Checkout.version());
    assertThat(
            Running.toEnd(
                    bare.command(folder.resolve("new env/bin/quadrille").toString(), "--version"))
                .answer())
        .contains(Checkout.version());
  }

  /**
   * The Python of a new virtual environment outside the checkout, in which the wheel is installed.
   */
  private static ProcessBuilder inEnvironment(Path folder, String... flags) throws Exception {
    Python.require("pip", "venv");
    String wheel =
        Running.toEnd(
                new ProcessBuilder(
                    Python.INTERPRETER,
                    Checkout.ROOT.resolve("python/wheel_builder.py").toString(),
                    Checkout.TARGET.toString(),
                    Checkout.TARGET.resolve("product").toString()))
            .answer()
            .strip();
    return installed(wheel, folder, flags);
  }

  private static ProcessBuilder installed(String archive, Path folder, String... flags)
      throws Exception {
    Path environment = folder.resolve("new env");
    Python.run(
            "venv",
            Stream.concat(Stream.of(flags), Stream.of("--without-pip", environment.toString()))
                .toArray(String[]::new))
        .answer();
    String python = environment.resolve("bin/python").toString();
    Python.run(
            "pip",
            "--python",
            python,
            "install",
            "--quiet",
            "--no-index",
            "--no-cache-dir",
            "--ignore-installed",
            archive)
        .answer();
    ProcessBuilder command =
        new ProcessBuilder(new ArrayList<>(List.of(python))).directory(folder.toFile());
    command
        .environment()
        .putAll(
            Map.of(
                "QUADRILLE_CACHE",
                "off",
                "QUADRILLE_OPTS",
                "-XX:TieredStopAtLevel=1",
                "PYTHONDONTWRITEBYTECODE",
                "1"));
    return command;
  }
}
