package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.product.fixture.Strategies;

/** Plug-ins that come and go in a folder of the packaged product. */
class PluginIT {
  private static final String MEDIAN = "method.strategy=median-of-means";
  private static final String FIXED =
      "run sum.toml --repeat 1 --set method.strategy=fixed --set method.surrogate=none";

  private Installation product;
  private Path jar;

  @BeforeEach
  void unpack(@TempDir Path folder) throws Exception {
    product = Installation.unpack(folder);
    jar = product.plugins().resolve("my plug-in.jar");
  }

  @Test
  void runSeesTheFolderBeforeItPlansAndABadJarBesideDoesNoHarm() throws Exception {
    Files.copy(Checkout.PLUGIN, jar);
    Files.writeString(product.plugins().resolve("bad.jar"), "not a jar");
    Ended ended =
        product.run("run", "sum.toml", "--plugins", "plug ins", "--set", MEDIAN, "--json");

    assertThat(ended.mean("y")).isCloseTo(1.5, within(0.2));
    assertThat(ended.out()).contains("\"strategy\":\"median-of-means\"");
    assertThat(ended.err()).contains("warning", "bad.jar");
  }

  @Test
  void aJarIsTakenInSwappedAndTakenAway() throws Exception {
    try (Pipe pipe = new Pipe(product.command("console", "--plugins", "plug ins"))) {
      assertThat(pipe.ask("list").answer()).doesNotContain("median-of-means");

      Files.copy(Checkout.PLUGIN, jar);
      pipe.await("list strategy", "org.example.median-of-means");
      assertThat(pipe.ask("list median-of-means").answer()).contains("batches", "default: 9");
      String run = "run sum.toml --repeat 1 --set 'method.strategy={id=\"median-of-means\",%s}'";
      assertThat(pipe.ask(run.formatted("batches=7")).answer()).contains("\"batches\":7");
      assertThat(pipe.ask(run.formatted("batches=0")).err()).contains("from 1 to 256, not 0");
      assertThat(pipe.ask(run.formatted("batch=7")).err()).contains("`batch`", "`batches`");

      new TestBundle("acme", Strategies.One.class).deploy(jar);
      pipe.await("list strategy", "version One");
      assertThat(pipe.ask(FIXED).mean("y")).isEqualTo(1);
      new TestBundle("acme", Strategies.Two.class).deploy(jar);
      pipe.await("list strategy", "version Two");
      assertThat(pipe.ask(FIXED).mean("y")).isEqualTo(2);

      Files.delete(jar);
      pipe.await(FIXED, "there is no strategy `fixed`");
      assertThat(pipe.ask("list").answer()).doesNotContain("acme", "median-of-means");
    }
  }

  @Test
  void anAdaptiveMethodIsTakenInAndResumes() throws Exception {
    product.writeProgram("sum", "awk \"BEGIN { print $1 + 2 * $2 }\"");
    String run = "run sum.toml --runs 64 --json --set 'method.strategy={id=\"neyman\",strata=2}'";
    try (Pipe pipe = new Pipe(product.command("console", "--plugins", "plug ins"))) {
      assertThat(pipe.ask(run).err()).contains("there is no strategy `neyman`");
      Files.copy(Checkout.ADAPTIVE_PLUGIN, jar);
      pipe.await("list strategy", "org.example.neyman");
      Ended first = pipe.ask(run);
      assertThat(first.mean("y")).isCloseTo(1.5, within(0.2));
      assertThat(first.out()).contains("\"strategy\":\"neyman\"", "\"strata\":2", "\"reused\":0");
      Ended again = pipe.ask(run);
      assertThat(again.mean("y")).isEqualTo(first.mean("y"));
      assertThat(again.out()).containsPattern("\"used\":(6\\d),\"failed\":0,\"reused\":\\1");
    }
  }

  @Test
  void aQuestionBringsItsTableItsWordsAndItsFigure() throws Exception {
    String table = "[capability]\noutput = 'y'\nlower = -3\nupper = 4\n";
    Files.writeString(
        product.work().resolve("q.toml"),
        Files.readString(product.work().resolve("sum.toml")) + table);
    try (Pipe pipe = new Pipe(product.command("console", "--plugins", "plug ins"))) {
      assertThat(pipe.ask("run q.toml").err()).contains("q.toml:10", "unknown key `capability`");
      Files.copy(Checkout.QUESTION_PLUGIN, jar);
      pipe.await("list question", "org.example.capability");
      assertThat(pipe.ask("schema").answer())
          .contains("\"capability\"", "its upper specification limit");
      assertThat(pipe.ask("run q.toml --set capability.output=z").err())
          .contains("`z`, which is not one of the model's outputs");
      // 2.5 over three times the root of 5/12
      assertThat(pipe.ask("run q.toml").answer()).contains("Cpk of `y` is 1.291");
      assertThat(Files.readString(product.work().resolve("q.out/result.json")))
          .containsPattern("\"cpk\": \\{\\s+\"value\": 1\\.29");
      assertThat(Files.readString(product.work().resolve("q.out/report.html")))
          .contains("Process capability", "The output within its specification");
      assertThat(pipe.ask("whatif q.out --set inputs.b.high=0.5").answer())
          .containsPattern("Cpk +1\\.291.* 2\\.4[45]");
    }
  }

  @Test
  void aJarOfTheFirstReleaseStillWorksAndOneWithABuiltInIdWins() throws Exception {
    Files.copy(Checkout.RELEASED_PLUGIN, jar);
    Files.copy(Checkout.RELEASED_ADAPTIVE_PLUGIN, product.plugins().resolve("neyman.jar"));
    new TestBundle("acme", Strategies.Namesake.class).deploy(product.plugins().resolve("acme.jar"));
    String plain = "run sum.toml --json --set method.strategy=plain --set method.surrogate=none";
    try (Pipe pipe = new Pipe(product.command("console", "--plugins", "plug ins"))) {
      Ended released = pipe.ask("run sum.toml --json --set " + MEDIAN);
      assertThat(released.mean("y")).isCloseTo(1.5, within(0.2));
      assertThat(released.out())
          .contains("\"strategy\":\"median-of-means\"")
          .doesNotContain("provider-shadowed");

      Ended adaptive = pipe.ask("run sum.toml --json --runs 128 --set method.strategy=neyman");
      assertThat(adaptive.mean("y")).isCloseTo(1.5, within(0.2));
      assertThat(adaptive.out()).contains("\"strategy\":\"neyman\"");

      Ended shadowed = pipe.ask(plain);
      assertThat(shadowed.mean("y")).isEqualTo(7);
      assertThat(shadowed.out()).contains("provider-shadowed", "acme");
      new TestBundle("rival", Strategies.Namesake.class)
          .deploy(product.plugins().resolve("rival.jar"));
      pipe.await(plain, "by the bundles acme and rival");
    }
  }

  @Test
  void aStudyEndsWhenItsPluginIsRemoved() throws Exception {
    Files.copy(Checkout.PLUGIN, jar);
    product.writeProgram("slow", "touch \"$here/started\"; exec sleep 600");
    try (Running study =
        new Running(
            product.command("run", "slow.toml", "--plugins", "plug ins", "--set", MEDIAN))) {
      Running.await("a run", () -> Files.exists(product.work().resolve("started")));
      Files.delete(jar);

      Ended ended = study.end();
      assertThat(ended.status()).isEqualTo(3);
      assertThat(ended.err())
          .contains("org.example.median-of-means was stopped or removed")
          .doesNotContain("\tat ");
    }
  }

  @Test
  void oldClassLoadersAreCollectedEvenWhileTheirResultsAreKept() throws Exception {
    ProcessBuilder command = product.command("console", "--plugins", "plug ins");
    command.environment().merge("QUADRILLE_OPTS", " -Dquadrille.plugins.poll=2", String::concat);
    try (Pipe pipe = new Pipe(command)) {
      cycle(pipe, 0);
      long atFirst = classLoaders(pipe);
      for (int cycle = 1; cycle <= 200; cycle++) {
        cycle(pipe, cycle);
      }
      assertThat(classLoaders(pipe)).isEqualTo(atFirst);
      assertThat(pipe.console().err()).doesNotContain("is not running");
      assertThat(pipe.ask("$kept7 size").answer()).isEqualTo("1\n");
    }
  }

  /** Of two cycles, one replaces the jar and the other removes it and brings it back. */
  private void cycle(Pipe pipe, int cycle) throws Exception {
    boolean even = cycle % 2 == 0;
    if (even && Files.deleteIfExists(jar)) {
      pipe.await("list fixed", "no provider is named");
    }
    new TestBundle("acme", even ? Strategies.One.class : Strategies.Two.class).deploy(jar);
    pipe.await("list fixed", even ? "version One" : "version Two");
    assertThat(pipe.ask("kept" + cycle + " = " + FIXED).mean("y")).isEqualTo(even ? 1 : 2);
  }

  /** The histogram is of what a full collection leaves. */
  private long classLoaders(Pipe pipe) throws Exception {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    String pid = String.valueOf(pipe.console().process().pid());
    return Running.toEnd(product.program(jcmd, pid, "GC.class_histogram"))
        .answer()
        .lines()
        .map(line -> Arrays.asList(line.strip().split(" +")))
        .filter(row -> row.size() > 3 && row.get(3).endsWith("$BundleClassLoader"))
        .mapToLong(row -> Long.parseLong(row.get(1)))
        .findFirst()
        .orElseThrow();
  }
}
