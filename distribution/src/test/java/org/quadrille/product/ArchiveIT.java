package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive as a user gets it: unpacked to a path with spaces, and read-only. */
class ArchiveIT {
  private static final double BOREHOLE_MEAN = 77.6513;

  @TempDir private static Path folder;
  private static Installation product;
  private static List<String> asUnpacked;

  @BeforeAll
  static void unpack() throws Exception {
    product = Installation.unpack(folder);
    Running.toEnd(product.program("chmod", "-R", "a-w", product.home().toString())).answer();
    asUnpacked = state();
  }

  /** Root may write whatever the permissions say, so this looks for traces. */
  @AfterAll
  static void nothingWasWrittenToTheInstallation() throws Exception {
    assertThat(state()).isEqualTo(asUnpacked);
    Running.toEnd(product.program("chmod", "-R", "u+w", product.home().toString())).answer();
  }

  @Test
  void runsAnExampleThroughALinkAndLeavesNoTemporaryFile() throws Exception {
    Path link =
        Files.createSymbolicLink(folder.resolve("q"), product.home().resolve("bin/quadrille"));
    Path temporary = Files.createDirectory(folder.resolve("temporary files"));
    ProcessBuilder command =
        product.program(
            link.toString(),
            "run",
            product.home().resolve("examples/borehole.toml").toString(),
            "--json");
    command.environment().put("TMPDIR", temporary.toString());

    assertThat(Running.toEnd(command).mean("flow")).isCloseTo(BOREHOLE_MEAN, within(0.02));
    assertThat(product.work().resolve("borehole.out/report.html")).isNotEmptyFile();
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void severalProcessesAtOnceGiveOneAnswerAndShareOneCache() throws Exception {
    List<Running> all = new ArrayList<>();
    Path cache = folder.resolve("the cache");
    try {
      for (int i = 0; i < 3; i++) {
        all.add(new Running(cached(cache, "run", "sum.toml", "--json", "--out", "together" + i)));
      }
      List<Double> means = new ArrayList<>();
      for (Running running : all) {
        means.add(running.end().mean("y"));
      }
      assertThat(means).containsOnly(means.get(0));
      assertThat(means.get(0)).isCloseTo(1.5, within(1e-6));
    } finally {
      for (Running running : all) {
        running.close();
      }
    }
    try (Stream<Path> files = Files.list(cache)) {
      List<Path> archives = files.toList();
      assertThat(archives).singleElement().asString().endsWith(".jsa");
      ProcessBuilder logged = cached(cache, "--version");
      logged.environment().put("QUADRILLE_OPTS", "-Xlog:class+load");
      assertThat(Running.toEnd(logged).answer())
          .contains("org.quadrille.engine.Engine source: shared objects file");

      Files.delete(archives.get(0));
      Files.writeString(archives.get(0), "damaged");
      assertThat(Running.toEnd(cached(cache, "--version"))).isEqualTo(product.run("--version"));
    }
  }

  @Test
  void theVersionNamesTheCommitOfACheckout() throws Exception {
    String commit = "";
    if (Files.exists(Checkout.ROOT.resolve(".git"))) {
      ProcessBuilder head = new ProcessBuilder("git", "rev-parse", "--short", "HEAD");
      commit = " (" + Running.toEnd(head).answer().strip() + ")";
    }
    assertThat(product.run("--version").answer().replace("-dirty", ""))
        .isEqualTo("quadrille " + Checkout.version() + commit + "\n");
  }

  /** SQLite's library and the console's are what a newer Java would warn of. */
  @ParameterizedTest
  @MethodSource("org.quadrille.product.Installation#javaHomes")
  void theJvmWarnsOfNothing(String java, @TempDir Path out) throws Exception {
    product.writeProgram("program", "awk \"BEGIN { print $1 + 2 * $2 }\"");
    Files.copy(Checkout.PLUGIN, out.resolve("plugin.jar"));
    ProcessBuilder command = product.command("console", "--plugins", out.toString());
    command.environment().put("JAVA_HOME", java);
    try (Pipe pipe = new Pipe(command)) {
      Ended run = pipe.ask("run program.toml --json --out '" + out + "/result'");
      assertThat(run.mean("y")).isCloseTo(1.5, within(1e-3));
      assertThat(out.resolve("result/runs.sqlite")).isNotEmptyFile();
      assertThat(pipe.ask("list").answer()).contains("median-of-means");
      assertThat(pipe.console().end().err()).doesNotContain("WARNING", "VM warning", "SLF4J");
    }
  }

  @ParameterizedTest
  @MethodSource("org.quadrille.product.Installation#javaHomes")
  void theVectorApiLoadsInsideTheFrameworkForLargeProductsWithNoWarning(
      String java, @TempDir Path out) throws Exception {
    Path classes = out.resolve("classes.log");
    String borehole = product.home().resolve("examples/borehole.toml").toString();
    ProcessBuilder command =
        product.command(
            "run",
            borehole,
            "--runs=2048",
            "--set=method.surrogate=gp",
            "--json",
            "--out",
            out + "/result");
    command.environment().put("JAVA_HOME", java);
    command.environment().put("QUADRILLE_OPTS", "-Xlog:class+load:" + classes);

    Ended ended = Running.toEnd(command);
    assertThat(ended.mean("flow")).isCloseTo(BOREHOLE_MEAN, within(0.02));
    assertThat(ended.err()).doesNotContain("WARNING");
    assertThat(classes).content().contains("jdk.incubator.vector.DoubleVector");
  }

  @Test
  void aSignalEndsAStudyWithStatus130() throws Exception {
    product.writeProgram("slow", "touch \"$here/started\"; exec sleep 600");
    try (Running study = new Running(product.command("run", "slow.toml"))) {
      Running.await("a run", () -> Files.exists(product.work().resolve("started")));
      List<ProcessHandle> runs = study.process().descendants().toList();
      study.process().toHandle().destroy();

      assertThat(study.end().status()).isEqualTo(130);
      Running.await(
          "the runs' end", () -> runs.stream().allMatch(run -> run.info().command().isEmpty()));
    }
  }

  @Test
  void saysWhenThereIsNoJava() throws Exception {
    ProcessBuilder command = product.command("list");
    command.environment().put("JAVA_HOME", folder.toString());
    Ended ended = Running.toEnd(command);
    assertThat(ended.status()).isEqualTo(3);
    assertThat(ended.err()).contains("needs Java 17", folder.toString());
  }

  @Test
  void completesCommandsAndFlagsInBash() throws Exception {
    String script =
        """
        source "$1"
        function=$(complete -p quadrille | sed 's/.*-F \\([^ ]*\\).*/\\1/')
        try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; $function; echo "${COMPREPLY[*]}"; }
        try quadrille ana
        try quadrille run --plu
        """;
    Path completion = product.home().resolve("share/bash-completion/completions/quadrille");
    assertThat(
            Running.toEnd(product.program("bash", "-c", script, "-", completion.toString()))
                .answer())
        .isEqualTo("analyze\n--plugins\n");
  }

  @Test
  void holdsTheManualTheExamplesAndALauncherForWindows() throws Exception {
    for (String file :
        List.of(
            "README.md",
            "LICENSE",
            "docs/plugins.md",
            "docs/javadoc/api/index.html",
            "examples/ishigami.toml")) {
      assertThat(product.home().resolve(file)).isNotEmptyFile();
    }
    assertThat(product.home().resolve("bin/quadrille.cmd"))
        .content()
        .contains("quadrille-launcher.jar")
        .doesNotContainPattern("[^\r]\n");
    assertThat(files())
        .contains(
            "bundles/index.xml", "examples/plugin/pom.xml", "examples/adaptive-plugin/pom.xml")
        .anyMatch(file -> file.matches("maven/.*/quadrille-testkit-[0-9.]+jar"))
        .anyMatch(file -> file.matches("maven/.*-features.xml"))
        .noneMatch(file -> file.matches("bundles/.*(median-of-means|neyman).*"));
    assertThat(
            Running.toEnd(
                    product.program(product.home().resolve("quadrille").toString(), "--version"))
                .answer())
        .startsWith("quadrille");
    try (ZipFile zip = new ZipFile(Checkout.archive("zip").toFile())) {
      assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .map(name -> name.substring(name.indexOf('/') + 1))
          .containsExactlyInAnyOrderElementsOf(files());
    }
  }

  @Test
  void namesTheLicenceOfEveryLibrary() throws IOException {
    List<String> libraries =
        files().stream()
            .filter(file -> file.matches("(lib|bundles)/.*[.]jar") && !file.contains("/quadrille-"))
            .map(file -> "`" + file.replaceAll(".*/|(-[0-9.]+)?[.]jar", "") + "`")
            .toList();
    assertThat(libraries).contains("`felix`", "`sqlite-jdbc`");
    assertThat(product.home().resolve("licences/THIRD-PARTY.md")).content().contains(libraries);
  }

  private static ProcessBuilder cached(Path cache, String... arguments) {
    ProcessBuilder command = product.command(arguments);
    command.environment().put("QUADRILLE_CACHE", cache.toString());
    command.environment().put("QUADRILLE_WARM_UP", "wait");
    return command;
  }

  private static List<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(product.home())) {
      return all.filter(Files::isRegularFile)
          .map(file -> product.home().relativize(file).toString())
          .toList();
    }
  }

  private static List<String> state() throws IOException {
    try (Stream<Path> all = Files.walk(product.home())) {
      return all.map(file -> file + " " + file.toFile().lastModified()).sorted().toList();
    }
  }

  /** The shell makes the name, since the locale of this test's own Java may not know it. */
  @ParameterizedTest
  @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX"})
  void opensAnyPathUnderALocaleThatIsNotInstalled(String locale) throws Exception {
    String script =
        "f=$(printf 'Br\\303\\274cke.toml'); cp sum.toml $f; unset LC_ALL LC_CTYPE; "
            + locale
            + " \"$0\" run $f --json; s=$?; rm -r Br*; exit $s";
    ProcessBuilder command =
        product.program("sh", "-c", script, product.home().resolve("bin/quadrille").toString());
    assertThat(Running.toEnd(command).mean("y")).isCloseTo(1.5, within(1e-6));
  }
}
