package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Jar;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Quadrille;
import org.quadrille.testkit.ProviderContract;

/** The promised packages keep what was released. {@code config/baseline/refresh} releases more. */
class BaselineTest {
  @ParameterizedTest
  @ValueSource(classes = {Quadrille.class, ProviderContract.class})
  void keepsTheReleasedApi(Class<?> member) throws Exception {
    String name = member.getPackageName().replace("org.quadrille.", "");
    Path file = Checkout.ROOT.resolve("config/baseline/" + name + ".txt");
    try (Jar bundle = bundleOf(member)) {
      if (Boolean.getBoolean("baseline.refresh")) {
        Files.writeString(file, String.join("\n", ApiBaseline.of(bundle).lines()) + "\n");
      }
      assertThat(new ApiBaseline(Files.readAllLines(file)).violationsIn(bundle)).isEmpty();
    }
  }

  @Test
  void catchesARemovedMethod() throws Exception {
    assertThat(violationsIfReleasedWith("providers()", "installed()"))
        .first()
        .asString()
        .contains("org.quadrille.api breaks", "REMOVED org.quadrille.api.Quadrille installed()");
  }

  @Test
  void catchesAnAdditionWithoutANewVersion() throws Exception {
    try (Jar bundle = bundleOf(Quadrille.class);
        Jar older = bundleOf(Quadrille.class)) {
      older.remove("org/quadrille/api/Progress.class");
      assertThat(ApiBaseline.of(older).violationsIn(bundle))
          .singleElement()
          .asString()
          .contains("org.quadrille.api needs version", "ADDED org.quadrille.api.Progress");
    }
  }

  private static List<String> violationsIfReleasedWith(String now, String then) throws Exception {
    try (Jar bundle = bundleOf(Quadrille.class)) {
      List<String> lines = new ArrayList<>(ApiBaseline.of(bundle).lines());
      lines.replaceAll(line -> line.replace("METHOD " + now, "METHOD " + then));
      return new ApiBaseline(lines).violationsIn(bundle);
    }
  }

  private static Jar bundleOf(Class<?> member) throws Exception {
    return new Jar(new File(member.getProtectionDomain().getCodeSource().getLocation().toURI()));
  }
}
