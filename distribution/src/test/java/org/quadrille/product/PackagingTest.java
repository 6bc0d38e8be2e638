package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Domain;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quadrille.report.Product;

/** A new bundle is named in the library and in a feature. This tells which was forgotten. */
class PackagingTest {
  /** The test kit is for builds, and the watched folders are the launcher's own. */
  private static final List<String> NOT_IN_KARAF = List.of("testkit", "plugins");

  @Test
  void everyBundleIsInAKarafFeatureThatTheWholeOneBrings() throws IOException {
    String features =
        Files.readString(Checkout.ROOT.resolve("features/src/main/feature/feature.xml"));
    assertThat(bundles())
        .filteredOn(name -> !NOT_IN_KARAF.contains(name))
        .allSatisfy(
            name ->
                assertThat(brought(features, "quadrille"))
                    .as("feature.xml")
                    .contains("quadrille-" + name));
  }

  /** The archive, both indexes and the acceptance tests take their bundles from the library. */
  @Test
  void everyProviderComesWithTheLibrary() throws IOException {
    String classPath = System.getProperty("java.class.path").replace('\\', '/');
    assertThat(bundles())
        .allSatisfy(
            name ->
                assertThat(classPath)
                    .as("library/pom.xml must name quadrille-%s", name)
                    .contains("bundles/" + name + "/target"));
  }

  /** The example plug-ins have the same rule for their imports. */
  @Test
  void aProvisionalPackageIsImportedForOneReleaseAlone() throws IOException {
    String release = Product.version();
    int minor = Integer.parseInt(release.split("[.]", -1)[1]) + 1;
    Map<String, String> ranges = new TreeMap<>();
    for (String bundle : bundles()) {
      Path manifest =
          Checkout.ROOT.resolve("bundles/" + bundle + "/target/classes/META-INF/MANIFEST.MF");
      try (InputStream in = Files.newInputStream(manifest)) {
        Domain.domain(new Manifest(in))
            .getImportPackage()
            .forEach(
                (name, attributes) -> ranges.put(name + " in " + bundle, attributes.getVersion()));
      }
    }
    ranges.keySet().removeIf(name -> !name.matches("org[.]quadrille[.](?!api|testkit).*"));
    assertThat(ranges)
        .isNotEmpty()
        .allSatisfy(
            (name, range) ->
                assertThat(range)
                    .as("%s needs @Version(\"0.%d.0\")", name, minor)
                    .isEqualTo("[0.%d,0.%d)", minor, minor + 1));
  }

  private static List<String> bundles() throws IOException {
    return matches(
        "<module>(.*)</module>", Files.readString(Checkout.ROOT.resolve("bundles/pom.xml")));
  }

  private static List<String> brought(String features, String feature) {
    String body =
        matches("(?s)<feature name=\"" + feature + "\"(.*?)\n  </feature>", features).get(0);
    return Stream.concat(
            matches("mvn:org.quadrille/([^/]+)", body).stream(),
            matches(">(quadrille-[a-z-]+)</feature>", body).stream()
                .flatMap(inner -> brought(features, inner).stream()))
        .toList();
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
