package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.product.fixture.Broken;
import org.quadrille.product.fixture.Strategies;

/** One console lives through every kind of bad plug-in, and names the bundle each time. */
class BadPluginIT {
  private static final String RUN = "run sum.toml --repeat 1";

  @TempDir private static Path folder;
  private static Installation product;
  private static Pipe pipe;
  private static Path jar;

  @BeforeAll
  static void open() throws Exception {
    product = Installation.unpack(folder);
    jar = product.plugins().resolve("acme.jar");
    ProcessBuilder command = product.command("console", "--plugins", "plug ins");
    command.environment().merge("QUADRILLE_OPTS", " -Dquadrille.plugins.poll=10", String::concat);
    pipe = new Pipe(command);
  }

  @AfterAll
  static void close() throws Exception {
    pipe.close();
  }

  @AfterEach
  void aStudyThatDoesNotNeedItSucceedsAndItsRemovalLeavesNoTrace() throws Exception {
    Ended unconcerned = pipe.ask(RUN);
    try (Stream<Path> jars = Files.list(product.plugins())) {
      jars.forEach(file -> file.toFile().delete());
    }
    Running.await("a clean list", () -> !pipe.ask("list").out().contains("acme"));
    assertThat(unconcerned.mean("y")).isCloseTo(1.5, within(1e-6));
  }

  static Stream<Arguments> cannotStart() throws Exception {
    return Stream.of(
        arguments(sound().header("Bundle-SymbolicName", null), "a plain jar, not an OSGi bundle"),
        arguments(importing("org.acme.solver;version=2.1"), "package org.acme.solver, version 2.1"),
        arguments(
            sound().header("Import-Package", "org.quadrille.api.method;version=\"[9,10)\""),
            "package org.quadrille.api.method, version 9"),
        arguments(
            sound()
                .header(
                    "Require-Capability", "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\""),
            "Java 99"),
        arguments(sound().header("Bundle-Version", "one"), "cannot be installed"),
        arguments(sound().header("Bundle-Activator", "acme.Absent"), "acme.Absent"),
        arguments(sound().header("Service-Component", "absent.xml"), "none of the components"),
        arguments(sound().header("Import-Package", null), "cannot be loaded"),
        arguments(withItsOwnApi(), "its own copy of Quadrille's API"),
        arguments(new TestBundle("org.acme", Strategies.Unborn.class), "no licence file"),
        arguments(new TestBundle("org.acme", Strategies.Nameless.class), "not written yet"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void cannotStart(TestBundle bundle, String reason) throws Exception {
    bundle.deploy(jar);
    pipe.await("list | grep 'not started.*acme'", reason);
    assertThat(pipe.ask(RUN + " --set method.strategy=fixed").err())
        .contains("there is no strategy `fixed`", "acme.jar", reason);
  }

  static Stream<Arguments> failsInAStudy() {
    return Stream.of(
        arguments(Strategies.Throwing.class, "strategy=fixed", "no mean today"),
        arguments(Strategies.Bottomless.class, "strategy=fixed", "StackOverflowError"),
        arguments(Strategies.NotANumber.class, "strategy=fixed", "gave NaN"),
        arguments(Broken.NanSampler.class, "sampler=broken", "error"),
        arguments(Broken.NanSurrogate.class, "surrogate=broken", "not a finite number"),
        arguments(Broken.NullSurrogate.class, "surrogate=broken", "error"),
        arguments(Broken.NanAnalyser.class, "sensitivity=broken", "no number"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void failsInAStudy(Class<?> provider, String choice, String reason) throws Exception {
    new TestBundle("org.acme", provider).deploy(jar);
    pipe.await("list", "version " + provider.getSimpleName());
    Ended ended = pipe.ask("run sum.toml --set method." + choice);
    assertThat(ended.out() + ended.err())
        .containsIgnoringWhitespaces("bundle org.acme", reason)
        .doesNotContain("\tat ");
  }

  @Test
  void aHalfCopiedJarStartsOnceItIsWhole() throws Exception {
    byte[] whole = sound().bytes();
    int half = whole.length / 2;
    Files.write(jar, Arrays.copyOf(whole, half));
    pipe.await("list", "acme.jar: it is damaged or only partly copied");
    Files.write(jar, Arrays.copyOfRange(whole, half, whole.length), StandardOpenOption.APPEND);
    assertThat(pipe.await("list", "version One").out()).doesNotContain("not started");
  }

  @Test
  void aJarWithDamageInsideIsNotInstalled() throws Exception {
    byte[] bytes = sound().bytes();
    Arrays.fill(bytes, bytes.length / 3, bytes.length / 3 + 200, (byte) 0);
    Files.write(jar, bytes);
    pipe.await("list", "acme.jar: it is damaged");
  }

  @Test
  void aMissingImportIsFixedByAJarThatComesLater() throws Exception {
    importing("org.acme.solver").deploy(jar);
    pipe.await("list", "package org.acme.solver");
    Path library = jar.resolveSibling("solver.jar");
    sound()
        .header("Bundle-SymbolicName", "org.acme.solver")
        .header("Service-Component", null)
        .header("Export-Package", "org.acme.solver")
        .deploy(library);
    pipe.await("list", "version One");
    Files.delete(library);
    pipe.await("list", "package org.acme.solver");
  }

  @Test
  void twoProvidersOfOneIdAreBothNamed() throws Exception {
    sound().deploy(jar);
    new TestBundle("com.acme.rival", Strategies.Two.class).deploy(jar.resolveSibling("rival.jar"));
    pipe.await(RUN + " --set method.strategy=fixed", "by the bundles com.acme.rival and org.acme");
  }

  @Test
  void aSecondCopyOfABundleTakesOverOnlyWhenTheFirstHasGone() throws Exception {
    sound().deploy(jar);
    pipe.await("list", "version One");
    new TestBundle("org.acme", Strategies.Two.class).deploy(jar.resolveSibling("acme (1).jar"));
    assertThat(pipe.await("list", "org.acme 0.0.0 is installed already").out())
        .contains("version One");
    Files.delete(jar);
    pipe.await("list", "version Two");
  }

  private static TestBundle sound() throws Exception {
    return new TestBundle("org.acme", Strategies.One.class);
  }

  private static TestBundle importing(String clause) throws Exception {
    return sound().header("Import-Package", TestBundle.IMPORTS + "," + clause);
  }

  /** What a build makes that packs all dependencies into the jar. */
  private static TestBundle withItsOwnApi() throws Exception {
    TestBundle bundle = sound().header("Import-Package", null);
    try (JarFile api = new JarFile(Checkout.EMBEDDING.resolve("lib/quadrille-api.jar").toFile())) {
      for (JarEntry entry : api.stream().filter(one -> one.getName().endsWith(".class")).toList()) {
        bundle.entry(entry.getName(), api.getInputStream(entry).readAllBytes());
      }
    }
    return bundle;
  }
}
