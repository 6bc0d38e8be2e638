package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aQute.bnd.osgi.Jar;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code docs/embedding.md} tells a user of Felix, of Equinox and of the Eclipse IDE. */
class OtherFrameworksIT {
  private static final Path HOSTS = Checkout.TARGET.resolve("hosts");

  @TempDir private static Path folder;
  private static Installation product;

  @BeforeAll
  static void unpack() throws Exception {
    product = Installation.unpack(folder);
  }

  @Test
  void felixsOwnShellHasTheCommands() throws Exception {
    Path deploy = Files.createDirectory(product.work().resolve("bundle"));
    for (Path jar : documentedBundlesAndAShell("felix-shell", "command,jline")) {
      Files.copy(jar, deploy.resolve(jar.getFileName()));
    }
    String felix = HOSTS.resolve("felix.jar").toString();
    runAStudy("felix", "plain", "-Dfelix.auto.deploy.action=install,start", "-jar", felix);
  }

  @Test
  void inEquinoxNoBundleOfOursNorTheExamplePluginNeedsStarting() throws Exception {
    Path equinox = Files.createDirectories(folder.resolve("equinox/configuration")).getParent();
    List<String> entries = new ArrayList<>();
    List<Path> jars = documentedBundlesAndAShell("equinox-shell", "command,runtime");
    jars.add(Checkout.PLUGIN);
    for (Path jar : jars) {
      String name = jar.getFileName().toString();
      Files.copy(jar, equinox.resolve(name));
      entries.add(name.matches(".*(felix.scr|gogo|equinox.console).*") ? name + "@start" : name);
    }
    Files.writeString(
        equinox.resolve("configuration/config.ini"),
        "eclipse.ignoreApp=true\nosgi.noShutdown=true\nosgi.bundles=" + String.join(",", entries));
    Path framework = Files.copy(HOSTS.resolve("equinox.jar"), equinox.resolve("equinox.jar"));
    runAStudy("equinox", "median-of-means", "-jar", framework.toString(), "-console");
  }

  @Test
  void theTargetDefinitionHasEachOfOurBundlesWithItsSources() throws Exception {
    Path bundles = product.home().resolve("bundles");
    assertThat(bundles.resolve(".project")).content().contains("<name>quadrille-bundles</name>");
    List<String> binaries = new ArrayList<>();
    List<String> sources = new ArrayList<>();
    for (String location :
        Pattern.compile("project_loc:/quadrille-bundles}/(\\w+)")
            .matcher(Files.readString(bundles.resolve("quadrille.target")))
            .results()
            .map(match -> match.group(1))
            .toList()) {
      for (Path file : jars(bundles.resolve(location), "quadrille-*")) {
        try (Jar jar = new Jar(file.toFile())) {
          String sourceOf = jar.getManifest().getMainAttributes().getValue("Eclipse-SourceBundle");
          if (sourceOf == null) {
            binaries.add(
                "%s;version=\"%s\";roots:=\".\"".formatted(jar.getBsn(), jar.getVersion()));
          } else {
            sources.add(sourceOf);
            assertThat(jar.getBsn()).isEqualTo(sourceOf.replaceAll(";.*", ".source"));
            assertThat(jar.getResources().keySet()).anyMatch(name -> name.matches("org/.*java"));
          }
        }
      }
    }
    assertThat(binaries).anyMatch(name -> name.startsWith("org.quadrille.api;"));
    assertThat(sources).containsAll(binaries);
  }

  @Test
  void theMavenRepositoryHasTheSourcesAndTheJavadocOfThePromisedPackages() throws IOException {
    for (String name : List.of("quadrille-api", "quadrille-testkit")) {
      Path release =
          product.home().resolve("maven/org/quadrille/" + name + "/" + Checkout.version());
      assertThat(jars(release, "*-{sources,javadoc}.jar")).hasSize(2);
    }
  }

  /** The shell may be up before the last bundle, so it is asked until the strategy is there. */
  private static void runAStudy(String out, String strategy, String... arguments) throws Exception {
    ProcessBuilder command =
        product.program(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=" + product.work());
    command.command().addAll(List.of(arguments));
    try (Running host = new Running(command)) {
      Running.await(
          "the strategy " + strategy,
          () -> {
            host.type("quadrille:list strategy");
            Thread.sleep(200);
            return host.out().contains(strategy) || !host.process().isAlive();
          });
      host.type("r = quadrille:run sum.toml --out " + out + " --set method.strategy=" + strategy);
      host.type("echo runs (($r runs) used)");
      Running.await("the study", () -> host.out().contains("runs 32") || !host.process().isAlive());

      assertThat(host.out()).as(host.err()).containsOnlyOnce("The mean of").contains("runs 32");
      assertThat(host.out() + host.err()).doesNotContain("ERROR");
    }
    String json = Files.readString(product.work().resolve(out + "/result.json"));
    assertThat(new Ended(0, json, "").mean("y")).isCloseTo(1.5, within(0.2));
  }

  /** A host's shell is some jars of its own, and those of Gogo that our console has too. */
  private static List<Path> documentedBundlesAndAShell(String own, String gogo) throws IOException {
    List<Path> jars = jars(HOSTS.resolve(own), "*.jar");
    jars.addAll(jars(product.home().resolve("bundles/console"), "*gogo.{" + gogo + "}-*"));
    String manual = Files.readString(product.home().resolve("docs/embedding.md"));
    for (String glob :
        Pattern.compile("`(bundles/\\S*[*][.]jar)`")
            .matcher(manual)
            .results()
            .map(match -> match.group(1))
            .toList()) {
      int slash = glob.lastIndexOf('/');
      jars.addAll(
          jars(product.home().resolve(glob.substring(0, slash)), glob.substring(slash + 1)));
    }
    return jars;
  }

  private static List<Path> jars(Path parent, String glob) throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(parent, glob)) {
      jars.forEach(found::add);
    }
    return found;
  }
}
