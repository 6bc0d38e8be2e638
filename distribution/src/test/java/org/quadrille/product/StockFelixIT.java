package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Jar;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.service.component.annotations.Component;

/**
 * The Java of {@code docs/embedding.md} as a host's bundle: resolved by bnd against the archive's
 * index, and run in Felix as Apache ships it.
 */
class StockFelixIT {
  private static final Path HOSTS = Checkout.TARGET.resolve("hosts");

  private Installation product;
  private Path work;

  @Test
  void aHostDoesEverythingWhileItIsActivatedAtAColdStart(@TempDir Path folder) throws Exception {
    product = Installation.unpack(folder);
    work = product.work();
    Page manual = Page.of(product.home().resolve("docs/embedding.md"));
    Path host = hostBundle(manual);
    Path deploy = Files.createDirectory(work.resolve("bundle"));
    // Felix starts them by name, so the host waits, and the runtime comes before most providers.
    Files.copy(host, deploy.resolve("a-host.jar"));
    List<Path> resolved = resolved(manual, host);
    for (Path jar : resolved) {
      Files.copy(jar, deploy.resolve(jar.getFileName()));
    }
    assertThat(resolved).noneMatch(jar -> jar.toString().matches(".*(quadrille-cli|picocli).*"));
    Files.copy(work.resolve("sum.toml"), work.resolve("study.toml"));
    product.run("run", "sum.toml", "--set", "method.sampler=random").answer();
    Files.writeString(
        work.resolve("runs.csv"),
        Files.readString(work.resolve("sum.out/runs.csv")) + "33,7,0.5,8\n");

    Properties seen = startFelix();
    assertThat(number(seen, "providers")).isEqualTo(Checkout.builtInProviders());
    assertThat(number(seen, "mean"))
        .isCloseTo(8.02 / 600, within(1e-6))
        .isEqualTo(number(seen, "later"));
    assertThat(number(seen, "share")).isBetween(0.55, 0.59);
    assertThat(number(seen, "file")).isCloseTo(1.5, within(1e-6));
    assertThat(seen.getProperty("file warnings")).contains("outside-support");
    assertThat(number(seen, "memory")).isCloseTo(0.8, within(0.05));
    assertThat(number(seen, "predicted")).isCloseTo(1.25, within(1e-6));
    assertThat(seen)
        .containsAllEntriesOf(
            Map.of("answer", "48", "points", "64", "same", "true", "rows", "6", "reused", "0"));
    assertThat(new Ended(0, Files.readString(work.resolve("result.json")), "").mean("y"))
        .isCloseTo(1.5, within(1e-6));
    assertThat(work.resolve("report.html")).content().contains("</html>");

    assertThat(startFelix()).as("after a restart").containsEntry("reused", "64");
  }

  private Properties startFelix() throws Exception {
    Path file = work.resolve("seen");
    Files.deleteIfExists(file);
    try (Running felix =
        new Running(
            java(
                "-Dfelix.auto.deploy.action=install,start",
                "-jar",
                HOSTS.resolve("felix.jar").toString()))) {
      Running.await(
          "the host",
          () ->
              (Files.exists(file) && felix.out().contains("Estimate["))
                  || (felix.out() + felix.err()).contains("ERROR")
                  || !felix.process().isAlive());
      assertThat(felix.out() + felix.err())
          .contains("Estimate[")
          .doesNotContain("ERROR", "Exception");
    }
    Properties seen = new Properties();
    seen.load(new StringReader(Files.readString(file)));
    return seen;
  }

  private Path hostBundle(Page manual) throws Exception {
    String template = Files.readString(Path.of("src/test/resources/host/Tour.java.txt"));
    Map<Boolean, String> code =
        manual.blocks("java").stream()
            .collect(
                Collectors.partitioningBy(
                    block -> block.contains("@Component"), Collectors.joining()));
    Path classes = Files.createDirectory(work.resolve("classes"));
    Path tour =
        Files.writeString(
            work.resolve("Tour.java"), template.replace("// THE MANUAL", code.get(false)));
    Path nightly =
        Files.writeString(
            work.resolve("Nightly.java"),
            template.substring(0, template.indexOf("/**")) + code.get(true));
    Path api =
        core().stream()
            .filter(jar -> jar.getFileName().toString().startsWith("quadrille-api-"))
            .findFirst()
            .orElseThrow();
    Path annotations =
        Path.of(Component.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                errors,
                "-proc:none",
                "-cp",
                api + File.pathSeparator + annotations,
                "-d",
                classes.toString(),
                tour.toString(),
                nightly.toString());
    assertThat(status).as(errors.toString()).isZero();
    Path host = Files.createDirectory(work.resolve("repository")).resolve("host.jar");
    try (Builder bnd = new Builder()) {
      bnd.setClasspath(new File[] {classes.toFile(), api.toFile(), annotations.toFile()});
      bnd.setProperty("Bundle-SymbolicName", "org.example.host");
      bnd.setProperty("Private-Package", "org.example.host");
      bnd.setProperty("-noimportjava", "true");
      Jar jar = bnd.build();
      assertThat(bnd.getErrors()).isEmpty();
      assertThat(bnd.getImports().keySet())
          .allMatch(name -> name.getFQN().startsWith("org.quadrille.api"));
      assertThat(jar.getManifest().getMainAttributes().getValue("Import-Package"))
          .doesNotContain("provisional");
      jar.write(host.toFile());
    }
    return host;
  }

  /** The archive's bundles that bnd finds for the host, by the manual's own run description. */
  private List<Path> resolved(Page manual, Path host) throws Exception {
    Path repository = host.getParent();
    Files.createSymbolicLink(repository.resolve("quadrille"), product.home());
    Files.copy(product.home().resolve("lib/felix.jar"), repository.resolve("felix.jar"));
    Files.writeString(repository.resolve("host.bndrun"), manual.blocks("bnd").get(0));
    // The command looks for the file in a workspace.
    Files.createFile(Files.createDirectory(repository.resolve("cnf")).resolve("build.bnd"));
    bnd(repository, "index", "host.jar", "felix.jar");
    String answer = bnd(repository, "resolve", "resolve", "--bundles", "host.bndrun");
    List<Path> jars = new ArrayList<>();
    for (Path jar : core()) {
      try (Jar bundle = new Jar(jar.toFile())) {
        if (Pattern.compile(Pattern.quote(bundle.getBsn()) + "[;\\s]").matcher(answer).find()) {
          jars.add(jar);
        }
      }
    }
    assertThat(jars).as(answer).isNotEmpty();
    return jars;
  }

  private String bnd(Path folder, String... arguments) throws Exception {
    ProcessBuilder command =
        java("-Duser.home=" + work, "-jar", HOSTS.resolve("bnd.jar").toString());
    command.command().addAll(List.of(arguments));
    return Running.toEnd(command.directory(folder.toFile())).answer();
  }

  private ProcessBuilder java(String... arguments) {
    ProcessBuilder command =
        product.program(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC");
    command.command().addAll(List.of(arguments));
    return command;
  }

  private List<Path> core() throws IOException {
    try (Stream<Path> jars = Files.list(product.home().resolve("bundles/core"))) {
      return jars.toList();
    }
  }

  private static double number(Properties seen, String key) {
    return Double.parseDouble(seen.getProperty(key));
  }
}
