package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Node;

/** The programs of {@code examples/embedding}, each in a process of its own. */
class HostsIT {
  /** The mean load, times the mean cube of the length, over 3 E I. */
  private static final double DEFLECTION = 1000 * 8.02 / 6e5;

  private static final Path LIB = Checkout.EMBEDDING.resolve("lib");
  private static final Path BUNDLES = Checkout.EMBEDDING.resolve("bundles");

  /** The index also has an entry without a file for each release in a multi-release jar. */
  private static final String JARS =
      "//capability[@namespace='osgi.content'][not(starts-with(*[@name='url']/@value, 'urn:'))]";

  @TempDir private Path folder;

  @Test
  void onAClassPath() throws Exception {
    Ended ended =
        java(List.of(LIB.resolve("quadrille-api.jar"), BUNDLES.resolve("*")), "OnClassPath");
    assertAnswer(ended);
    assertThat(ended.err()).isEmpty();
  }

  @Test
  void inItsOwnFelix() throws Exception {
    assertAnswer(java(List.of(LIB.resolve("*")), "InFramework", BUNDLES.toString(), "storage"));
  }

  /** Every bundle must start, so every one must resolve. */
  @Test
  void inEquinoxWithTheBundlesOfTheRepositoryIndex() throws Exception {
    Path bundles = Files.createDirectory(folder.resolve("bundles"));
    Document index =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(Checkout.REPOSITORY.resolve("index.xml").toFile());
    XPath path = XPathFactory.newDefaultInstance().newXPath();
    for (Node content : path.evaluateExpression(JARS, index, XPathNodes.class)) {
      Path jar = Checkout.REPOSITORY.resolve(path.evaluate("*[@name='url']/@value", content));
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar));
      assertThat(path.evaluate("*[@name='osgi.content']/@value", content))
          .isEqualToIgnoringCase(HexFormat.of().formatHex(digest));
      if (!jar.getFileName().toString().startsWith("quadrille-api-")) {
        Files.copy(jar, bundles.resolve(jar.getFileName()));
      }
    }
    assertThat(bundles).isDirectoryContaining("glob:**/quadrille-console-*");

    List<Path> classPath =
        List.of(LIB.resolve("quadrille-api.jar"), Checkout.TARGET.resolve("hosts/equinox.jar"));
    assertAnswer(java(classPath, "InFramework", "bundles", "storage"));
    assertThat(folder.resolve("storage/org.eclipse.osgi")).isDirectory();
  }

  private static void assertAnswer(Ended ended) {
    List<String> lines = ended.answer().lines().toList();
    assertThat(lines).map(line -> line.split(" ")[0]).containsExactly("mean", "load", "length");
    assertThat(Double.parseDouble(lines.get(0).split("[=,]")[1]))
        .isCloseTo(DEFLECTION, within(1e-6));
  }

  private Ended java(List<Path> libraries, String main, String... arguments) throws Exception {
    StringBuilder classPath = new StringBuilder(Checkout.EMBEDDING.resolve("classes").toString());
    libraries.forEach(library -> classPath.append(File.pathSeparator).append(library));
    Stream<String> start =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classPath.toString(),
            "org.example.host." + main);
    ProcessBuilder command =
        new ProcessBuilder(Stream.concat(start, Stream.of(arguments)).toList());
    command.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    return Running.toEnd(command.directory(folder.toFile()));
  }
}
