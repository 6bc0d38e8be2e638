package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code ./quadrille} and the guides' commands in a copy of the sources, at a path with a space.
 */
class FreshCloneIT {
  @TempDir private Path folder;
  private Path clone;

  @Test
  void buildsOnceAndAgainOnlyAfterAChange() throws Exception {
    clone = Files.createDirectory(folder.resolve("a clone"));
    String copy =
        "tar cf - -C \"$0\" --exclude target --exclude .git --exclude '*.out' . | tar xf - -C \"$1\"";
    Running.toEnd(new ProcessBuilder("sh", "-c", copy, Checkout.ROOT.toString(), clone.toString()))
        .answer();

    Ended first =
        Running.toEnd(
            quadrille("run", clone.resolve("examples/ishigami.toml").toString(), "--json"));
    assertThat(first.mean("y")).isCloseTo(3.5, within(0.05));
    assertThat(first.err()).contains("Building").doesNotContain("WARNING");
    assertThat(clone.resolve(Checkout.ROOT.relativize(Checkout.PLUGIN))).isNotEmptyFile();
    assertThat(Running.toEnd(quadrille("--version")).answer())
        .as("outside git")
        .isEqualTo("quadrille " + Checkout.version() + "\n");

    Files.setLastModifiedTime(
        clone.resolve("examples/ishigami.toml"), FileTime.from(Instant.now()));
    assertThat(startsABuild()).as("after a change to a study").isFalse();
    for (Path source : aSourceOfEachModule()) {
      FileTime before = Files.getLastModifiedTime(source);
      Path stamp = clone.resolve("distribution/target/product/VERSION");
      FileTime built = Files.getLastModifiedTime(stamp);
      Files.setLastModifiedTime(source, FileTime.from(built.toInstant().plusSeconds(1)));
      assertThat(startsABuild()).as("after a change to %s", source).isTrue();
      assertThat(stamp).as("after a build that failed").doesNotExist();
      Files.setLastModifiedTime(source, before);
      Files.setLastModifiedTime(Files.createFile(stamp), built);
    }
    followTheGuides();
  }

  /** Each block starts in the clone. The plug-in is then built again with the archive alone. */
  private void followTheGuides() throws Exception {
    Path repository = repositoryWithoutQuadrille("installed");
    StringBuilder said = new StringBuilder();
    for (String page : List.of("docs/embedding.md", "docs/plugins.md")) {
      for (String block : Page.of(clone.resolve(page)).blocks("sh")) {
        said.append(inShell(block, clone, repository));
      }
    }
    assertThat(said).contains("mean Estimate[", "median-of-means", "neyman", "MedianOfMeansTest");

    Path home = Installation.unpack(folder).home();
    repository = repositoryWithoutQuadrille("copied");
    inShell(
        "cp -R maven/. \"$0\"; cd examples/adaptive-plugin; rm -r target; mvn package -DskipTests",
        home,
        repository);
    assertThat(home.resolve(Checkout.ROOT.relativize(Checkout.ADAPTIVE_PLUGIN))).isNotEmptyFile();
  }

  private String inShell(String script, Path directory, Path repository) throws Exception {
    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", script, repository.toString());
    shell
        .environment()
        .put(
            "MAVEN_OPTS",
            "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dmaven.repo.local=" + repository);
    shell.environment().put("QUADRILLE_CACHE", "off");
    Ended ended = Running.toEnd(shell.directory(directory.toFile()));
    assertThat(ended.status()).as("%s%s%s", script, ended.out(), ended.err()).isZero();
    return ended.out();
  }

  /**
   * A local Maven repository with all of the developer's downloads, into which a test may install.
   */
  private Path repositoryWithoutQuadrille(String name) throws Exception {
    Path real = Path.of(System.getProperty("quadrille.maven"));
    Path own = folder.resolve(name);
    Files.createDirectories(own.resolve("org"));
    for (Path group : List.of(real, real.resolve("org"))) {
      try (Stream<Path> entries = Files.list(group)) {
        for (Path entry : entries.map(real::relativize).toList()) {
          if (!entry.toString().matches("org(/quadrille|/example)?|[.].*")) {
            Files.createSymbolicLink(own.resolve(entry), real.resolve(entry));
          }
        }
      }
    }
    return own;
  }

  private List<Path> aSourceOfEachModule() throws Exception {
    List<Path> sources =
        new ArrayList<>(List.of(clone.resolve("pom.xml"), clone.resolve("library/pom.xml")));
    try (Stream<Path> all = Files.walk(clone)) {
      for (Path java : all.filter(path -> path.endsWith("src/main/java")).toList()) {
        if (Files.exists(java.resolve("../../../target"))) {
          try (Stream<Path> files = Files.walk(java)) {
            sources.add(files.filter(Files::isRegularFile).findFirst().orElseThrow());
          }
        }
      }
    }
    assertThat(sources).anyMatch(source -> source.startsWith(clone.resolve("examples/plugin")));
    return sources;
  }

  /** With a Maven that fails at once. */
  private boolean startsABuild() throws Exception {
    Path maven = Files.writeString(folder.resolve("mvn"), "#!/bin/sh\nexit 1\n");
    assertThat(maven.toFile().setExecutable(true)).isTrue();
    ProcessBuilder command = quadrille("--version");
    command.environment().put("PATH", folder + File.pathSeparator + System.getenv("PATH"));
    Ended ended = Running.toEnd(command);
    boolean started = ended.err().contains("Building");
    assertThat(ended.status()).as(ended.err()).isEqualTo(started ? 3 : 0);
    return started;
  }

  private ProcessBuilder quadrille(String... arguments) {
    ProcessBuilder command = new ProcessBuilder(clone.resolve("quadrille").toString());
    command.command().addAll(List.of(arguments));
    command.environment().put("QUADRILLE_CACHE", "off");
    return command.directory(folder.toFile());
  }
}
