package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
