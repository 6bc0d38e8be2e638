package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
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
    assertThat(pipe.ask("$r output y").answer())
        .containsPattern("(?s)mean +1.5.*b +first 0.8\\d* .*a +first 0.2")
        .doesNotContain("Estimate[");
  }

  @Test
  void showsAResultAgainAsTheCommandLineShowedIt() throws Exception {
    Files.writeString(
        product.work().resolve("fails.toml"),
        Files.readString(product.work().resolve("sum.toml")) + "[failure]\nabove = { y = 2.5 }\n");
    String first = pipe.ask("r = run fails.toml").answer().strip();
    assertThat(first).containsIgnoringCase("probability of failure");
    assertThat(pipe.ask("$r").answer()).startsWith(first);
    String probability = "((($r failure) get) probability) value";
    assertThat(Double.parseDouble(pipe.ask(probability).answer())).isCloseTo(0.0625, within(0.005));
    assertThat(pipe.ask("$r section failure").answer()).containsPattern("probability +.*0.06");

    pipe.ask("all = run fails.toml --repeat 2").answer();
    assertThat(pipe.ask("$all get 1").answer()).containsIgnoringCase("probability of failure");
  }

  @Test
  void keepsTheTablesThatCommandsPrint() throws Exception {
    Files.writeString(product.work().resolve("points.csv"), "a,b\n0.1,0.2\n0.5,0.25\n");
    pipe.ask("run sum.toml").answer();
    assertThat(pipe.ask("p = predict sum.out points.csv").answer()).hasLineCount(3);
    assertThat(Double.parseDouble(pipe.ask("($p get 1) get y").answer()))
        .isCloseTo(1, within(1e-6));
    assertThat(pipe.ask("$p").answer()).containsPattern("y_high\n0.1 +0.2 +0.5 ");

    pipe.ask("next = suggest sum.out --runs 2").answer();
    assertThat(pipe.ask("$next column run").answer()).isEqualTo("33\n34\n");
    pipe.ask("points = sample sum.toml").answer();
    assertThat(pipe.ask("$points size").answer()).isEqualTo("32\n");

    String fitted = pipe.ask("f = fit sum.out/runs.csv --column a b").answer();
    assertThat(pipe.ask("$f").answer()).isEqualToIgnoringWhitespace(fitted).contains("dist = ");
    assertThat(pipe.ask("echo $f").answer()).isEqualTo("a study of a, b\n");
  }

  @Test
  void namesWhatIsWrongWithACall() throws Exception {
    pipe.ask("r = run sum.toml").answer();
    assertThat(pipe.ask("$r outptu y").err())
        .contains("no method `outptu` (did you mean `output`?)");
    assertThat(pipe.ask("($r output y) varaince").err()).contains("did you mean `variance`?");
    assertThat(pipe.ask("$r output").err()).contains("`output` cannot take", "it takes (String)");
    assertThat(pipe.ask("($r class) methods").answer()).contains("Result.output(");
    assertThat(pipe.ask("$unset output y").err()).contains("`$unset` has no value");
  }

  @Test
  void runsAScriptUpToItsFirstFailure() throws Exception {
    Files.writeString(
        product.work().resolve("my.gogo"),
        "\uFEFF# seeds\r\neach [$args] {\r\n  run sum.toml --seed $it --repeat 1\r\n}\r\nlsit\r\necho never\r\n",
        StandardCharsets.UTF_16LE);
    Ended sourced = pipe.ask("source my.gogo 5 6");
    Ended alone = product.run("console", "my.gogo", "5", "6");
    assertThat(alone.status()).isEqualTo(2);
    for (Ended ended : List.of(sourced, alone)) {
      assertThat(ended.out()).contains("\"seed\":5,", "\"seed\":6,").hasLineCount(2);
      assertThat(ended.err()).contains("my.gogo:5: unknown command `lsit`");
    }

    Files.writeString(product.work().resolve("loop.gogo"), "source loop.gogo\n");
    assertThat(pipe.ask("source loop.gogo").err()).contains("loop.gogo:1: loop.gogo is running");
    assertThat(pipe.ask("source absent.gogo").err()).contains("no such file");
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
