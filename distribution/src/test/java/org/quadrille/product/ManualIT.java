package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Data;
import org.quadrille.formats.json.Json;

/** What the manual tells a user to type works on the archive. */
class ManualIT {
  private static final Pattern MEAN = Pattern.compile("(?m)^  mean +(\\S+)");
  private static final Pattern PROGRAM = Pattern.compile("(?m)^command = \\[\"(\\w+)\"");

  private static final Pattern RUNS = Pattern.compile("(?m)^runs = (\\d+)\\s");
  private static final int MOST_RUNS = 256;

  private Installation product;

  @BeforeEach
  void unpack(@TempDir Path folder) throws Exception {
    product = Installation.unpack(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/README.md", "docs/tutorial.md"})
  void aPagesCommandsGiveTheMeansThatItShows(String name) throws Exception {
    Files.createSymbolicLink(
        product.work().resolve("quadrille"), product.home().resolve("bin/quadrille"));
    Files.createSymbolicLink(
        product.work().resolve("examples"), product.home().resolve("examples"));
    Page page = Page.of(product.home().resolve(name));
    // The one command that is left out is the one that runs this test.
    String script = String.join("", page.blocks("sh")).replace("mvn verify\n", "");
    List<Double> printed = means(Running.toEnd(inShell("-ec", script)).answer());
    assertThat(means(String.join("", page.blocks("text"))))
        .isNotEmpty()
        .allSatisfy(
            shown ->
                assertThat(printed)
                    .anySatisfy(mean -> assertThat(mean).isCloseTo(shown, withinPercentage(0.05))));
  }

  /** PythonIT and StockFelixIT run the originals. */
  @ParameterizedTest
  @CsvSource({"python, docs/python.md", "java, docs/embedding.md"})
  void theEntrysCodeIsCopiedFromATestedPage(String language, String name) throws IOException {
    List<String> copies = Page.of(product.home().resolve("docs/README.md")).blocks(language);
    List<String> originals = Page.of(product.home().resolve(name)).blocks(language);
    assertThat(copies).isNotEmpty().isSubsetOf(originals);
  }

  @Test
  void everyExampleGivesAnAnswer() throws Exception {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(product.home().resolve("examples"))) {
      for (Path study : files.filter(file -> file.toString().endsWith(".toml")).sorted().toList()) {
        // One that goes on from another's out folder is tried in `acceptance`.
        if (hasItsProgram(study) && !Files.readString(study).contains(".out/")) {
          lines.add("run '" + study + "' --json" + shortened(study) + itsPlugins(study));
        }
      }
    }
    Path script = Files.write(product.work().resolve("examples.gogo"), lines);
    ProcessBuilder console =
        inShell("-c", "quadrille console --plugins \"$0\"").redirectInput(script.toFile());

    console.command().add(product.home().resolve("examples/applications/target").toString());
    List<Data> results = Running.toEnd(console).answer().lines().map(Json::read).toList();
    assertThat(results).hasSameSizeAs(lines).hasSizeGreaterThan(8);
    for (Data result : results) {
      Data outputs = result.table("outputs");
      assertThat(result.table("runs").integer("failed")).as(result.text("title")).isZero();
      assertThat(outputs.asMap().keySet())
          .isNotEmpty()
          .allSatisfy(
              output ->
                  assertThat(outputs.table(output).table("mean").number("value"))
                      .as(result.text("title"))
                      .isFinite());
    }
  }

  private ProcessBuilder inShell(String flags, String script) {
    ProcessBuilder shell = product.program("sh", flags, script);
    // The system's Python starts several times sooner than a version manager's.
    shell
        .environment()
        .put("PATH", product.home().resolve("bin") + ":/usr/bin:" + System.getenv("PATH"));

    return shell;
  }

  private static String itsPlugins(Path study) {
    Path folder = study.resolveSibling("target");
    return Files.isDirectory(folder) ? " --plugins '" + folder + "'" : "";
  }

  /** A large budget would only add time. */
  private static String shortened(Path study) throws IOException {
    Matcher runs = RUNS.matcher(Files.readString(study));
    return runs.find() && Long.parseLong(runs.group(1)) <= MOST_RUNS ? "" : " --runs " + MOST_RUNS;
  }

  /** CI installs every program, so there none is excused. */
  private static boolean hasItsProgram(Path study) throws IOException {
    Matcher program = PROGRAM.matcher(Files.readString(study));
    return System.getenv("CI") != null
        || !program.find()
        || Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program.group(1))));
  }

  private static List<Double> means(String text) {
    return MEAN.matcher(text).results().map(mean -> Double.valueOf(mean.group(1))).toList();
  }
}
