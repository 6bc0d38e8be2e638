package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The console on a pipe. */
class ConsoleIT {
  @TempDir private static Path folder;
  private static Installation product;
  private static Pipe pipe;

  @BeforeAll
  static void open() throws Exception {
    product = Installation.unpack(folder);
    pipe = new Pipe(product.command("console"));
  }

  @AfterAll
  static void close() throws Exception {
    pipe.close();
  }

  @Test
  void answersAsTheCommandLineDoes() throws Exception {
    String flags = "--runs 48 --seed 7 --set tolerance.absolute=1e-30 --repeat 1";
    String inConsole = pipe.ask("quadrille:run sum.toml " + flags).answer();
    String outside = product.run(("run sum.toml " + flags).split(" ")).answer();
    String seconds = "\"seconds\":[^,]+";
    assertThat(inConsole.replaceAll(seconds, "")).isEqualTo(outside.replaceAll(seconds, ""));
  }

  @Test
  void hasEveryCommandWithItsHelp() throws Exception {
    for (String name :
        List.of("run", "list", "analyze", "sample", "predict", "compare", "check", "init")) {
      assertThat(pipe.ask("help").answer()).containsPattern("quadrille:" + name + " +\\w+ \\w+");
      assertThat(pipe.ask("help " + name).answer()).contains("Usage: quadrille " + name);
    }
    assertThat(pipe.ask("help lb").answer()).contains("list all installed bundles");
  }

  @Test
  void keepsAResultInAVariable() throws Exception {
    pipe.ask("r = run sum.toml").answer();
    assertThat(Double.parseDouble(pipe.ask("(($r output y) mean) value").answer()))
        .isCloseTo(1.5, within(1e-6));
    assertThat(
            Double.parseDouble(pipe.ask("(((($r output y) indices) total) get b) value").answer()))
        .isCloseTo(0.8, within(1e-6));
    assertThat(pipe.ask("($r outputs) size").answer()).isEqualTo("1\n");
    assertThat(pipe.ask("$r").answer())
        .contains("32 runs", "y: mean 1.5", "b 0.8")
        .hasSizeLessThan(200);
    assertThat(pipe.ask("$r output y").answer())
        .containsPattern("(?s)mean +1.5.*total\nb +0.8")
        .doesNotContain("Estimate[");
  }

  @Test
  void analysesATableFromAPipe() throws Exception {
    pipe.ask("run sum.toml").answer();
    assertThat(pipe.ask("cat sum.out/runs.csv | analyze - --inputs sum.toml --json").mean("y"))
        .isCloseTo(1.5, within(1e-6));
  }

  @Test
  void startSaysNothingOfWhatItHasJustFixed() throws Exception {
    assertThat(
            pipe.ask("install '" + Checkout.ADAPTIVE_PLUGIN.toUri() + "'\nstart org.example.neyman")
                .err())
        .isEmpty();
    assertThat(pipe.ask("list neyman").answer()).contains("strata");
    pipe.ask("uninstall org.example.neyman").answer();
  }

  @Test
  void runsAProgramOfSeveralLines() throws Exception {
    String loop = "each [1 2] {\n  run sum.toml --seed $it --repeat 1\n}";
    assertThat(pipe.ask(loop).answer()).contains("\"seed\":1,", "\"seed\":2,").hasLineCount(2);
  }

  @Test
  void installsStartsAndStopsBundles() throws Exception {
    assertThat(pipe.ask("scr:list").answer()).contains("org.quadrille.samplers.SobolSampler");
    String id =
        pipe.ask("install '" + Checkout.PLUGIN.toUri() + "'").answer().replaceAll("\\D", "");
    assertThat(pipe.ask("list").answer()).contains("installed, but not started");
    pipe.ask("start " + id).answer();
    assertThat(pipe.ask("lb").answer()).containsPattern(id + "\\|Active.*median-of-means");
    assertThat(pipe.ask("list median-of-means").answer()).contains("batches");
    pipe.ask("stop " + id).answer();
    assertThat(pipe.ask("list median-of-means").err()).contains("no provider is named");
    pipe.ask("uninstall " + id).answer();
    assertThat(pipe.ask("stop " + id).err()).contains("`lb`");
  }

  @Test
  void waitsForAJobThatIsBroughtToTheForeground() throws Exception {
    assertThat(pipe.ask("sleep 1 &\nfg\necho after").out()).endsWith("after\n");
  }

  @Test
  void outlivesTheEngine() throws Exception {
    pipe.ask("stop org.quadrille.runtime").answer();
    assertThat(pipe.ask("list").err()).contains("unknown command");
    pipe.ask("start org.quadrille.runtime").answer();
    assertThat(pipe.ask("run sum.toml --repeat 1").mean("y")).isCloseTo(1.5, within(1e-6));
  }

  @Test
  void opensNoPort() throws Exception {
    Path process = Path.of("/proc", String.valueOf(pipe.console().process().pid()));
    assumeTrue(Files.isDirectory(process), "only Linux lists a process's sockets there");
    pipe.ask("list").answer();
    StringBuilder network = new StringBuilder();
    for (String protocol : List.of("tcp", "tcp6", "udp", "udp6")) {
      Path table = process.resolve("net/" + protocol);
      network.append(Files.exists(table) ? Files.readString(table) : "");
    }
    String open = Running.toEnd(product.program("ls", "-l", process + "/fd")).out();
    assertThat(open).contains("felix.jar");
    Stream<String> sockets =
        open.lines()
            .filter(line -> line.contains("socket:"))
            .map(line -> line.replaceAll(".*\\[|]", " "));
    assertThat(sockets).noneMatch(inode -> network.indexOf(inode) >= 0);
  }

  @ParameterizedTest
  @CsvSource({
    "list sobol, 0",
    "run absent.toml, 2",
    "lsit, 2",
    "run sum.toml --set model.formulas.y='sqrt(-1-a)', 3"
  })
  void goesOnAfterAFailureAndExitsWithItsStatus(String line, int status) throws Exception {
    try (Running console = new Running(product.command("console"))) {
      console.type(line + "\r\n# a comment\r\n\r\necho last");
      Ended ended = console.end();
      assertThat(ended.status()).as(ended.err()).isEqualTo(status);
      assertThat(ended.out()).endsWith("last\n");
    }
  }
}
