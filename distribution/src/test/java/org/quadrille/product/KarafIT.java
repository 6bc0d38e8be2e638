package org.quadrille.product;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The features in a real Karaf, which gets no network and opens no port. */
class KarafIT {
  @Test
  void installsTheFeatureAndRunsAStudyWithAPlugin(@TempDir Path folder) throws Exception {
    Installation product = Installation.unpack(folder);
    product.writeProgram("program", "awk \"BEGIN { print $1 + 2 * $2 }\"");
    Path karaf = unpack(product, Files.createDirectory(folder.resolve("karaf")));
    ProcessBuilder command = product.program(karaf.resolve("bin/karaf").toString());
    command.environment().put("EXTRA_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");

    try (Running shell = new Running(command)) {
      Running.await(
          "Karaf's prompt", () -> !shell.process().isAlive() || shell.out().contains("karaf@root"));
      shell.type(
          "feature:repo-add mvn:org.quadrille/quadrille-features/"
              + Checkout.version()
              + "/xml/features");
      shell.type("feature:install quadrille");
      shell.type("bundle:install -s '" + Checkout.PLUGIN.toUri() + "'");
      shell.type(
          "quadrille:run '"
              + product.work().resolve("program.toml")
              + "' --out result --set method.strategy=median-of-means");
      shell.type("quadrille:list");
      shell.type("logout");
      String said = shell.end().answer();

      Path result = karaf.resolve("result/result.json");
      assertThat(result).as("%s%s", said, shell.err()).content().contains("median-of-means");
      assertThat(new Ended(0, Files.readString(result), "").mean("y")).isCloseTo(1.5, within(0.2));
      assertThat(result.resolveSibling("runs.sqlite")).isNotEmptyFile();
      assertThat(result.resolveSibling("report.html")).isNotEmptyFile();
      assertThat(said)
          .contains("median-of-means")
          .doesNotContain("Error executing", "Result[", "Provider[", "not started");
    }
  }

  private static Path unpack(Installation product, Path karaf) throws Exception {
    String script =
        """
        tar xzf "$1/hosts/karaf.tar.gz" --strip-components 1 -C "$0"
        cp -R "$2/." "$0/system"
        """;
    Running.toEnd(
            product.program(
                "sh",
                "-ec",
                script,
                karaf.toString(),
                Checkout.TARGET.toString(),
                Checkout.REPOSITORY.toString()))
        .answer();
    Files.writeString(
        karaf.resolve("etc/custom.properties"),
        "\nkaraf.shutdown.port = -1\nkaraf.delay.console = true\n",
        APPEND);
    Files.writeString(
        karaf.resolve("etc/org.apache.karaf.features.cfg"),
        "\nfeaturesBoot = framework, feature, shell, jaas, bundle\n",
        APPEND);
    // Maven fetched the bundles of Karaf's own feature scr when it verified ours.
    Files.writeString(
        karaf.resolve("etc/org.ops4j.pax.url.mvn.cfg"),
        """

        org.ops4j.pax.url.mvn.repositories = ${karaf.home.uri}system@id=system
        org.ops4j.pax.url.mvn.localRepository = %s
        org.ops4j.pax.url.mvn.offline = true
        """
            .formatted(System.getProperty("quadrille.maven")),
        APPEND);
    return karaf;
  }
}
