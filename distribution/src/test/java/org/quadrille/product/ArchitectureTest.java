package org.quadrille.product;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.provider.ProviderId;

/** The layers of {@code docs/architecture.md}. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.quadrille");

  private static final String METHOD = "api numerics";

  /** What each part may use of the others. */
  private static final Map<String, String> LAYERS =
      Map.ofEntries(
          Map.entry("api", "api"),
          Map.entry("testkit", "api"),
          Map.entry("numerics", "api"),
          Map.entry("samplers", METHOD),
          Map.entry("bases", METHOD),
          Map.entry("strategies", METHOD),
          Map.entry("sensitivity", METHOD),
          Map.entry("reliability", METHOD),
          Map.entry("calibration", METHOD),
          Map.entry("optimize", METHOD + " reliability formats models"),
          Map.entry("distributions", METHOD),
          Map.entry("multifidelity", METHOD),
          Map.entry("surrogates.polynomial", METHOD),
          Map.entry("surrogates.gp", METHOD),
          Map.entry("surrogates.network", METHOD),
          Map.entry("surrogates.auto", METHOD),
          Map.entry("models", "api formats"),
          Map.entry("store", "api engine formats"),
          Map.entry("python", "api formats models"),
          Map.entry("slurm", "api"),
          Map.entry("engine", "api numerics formats compare"),
          Map.entry("compare", "api formats"),
          Map.entry("formats", "api numerics"),
          Map.entry("report", "api formats"),
          Map.entry("cli", "api formats report"),
          Map.entry("runtime", "api engine"),
          Map.entry("shell", "api cli runtime"),
          Map.entry("plugins", "api runtime shell"),
          Map.entry("console", "api formats cli runtime shell"),
          Map.entry("launcher", "launcher"));

  private static final String[] BUILD_TIME_ANNOTATIONS = {
    "org.jspecify..",
    "org.osgi.annotation..",
    "org.osgi.service.component.annotations",
    "aQute.bnd.annotation.."
  };

  @Test
  void eachPartUsesOnlyThoseBelowIt() {
    classes().should().resideInAnyPackage(parts(String.join(" ", LAYERS.keySet()))).check(PRODUCT);
    LAYERS.forEach(
        (part, below) ->
            noClasses()
                .that()
                .resideInAnyPackage(parts(part))
                .should()
                .dependOnClassesThat(
                    resideInAnyPackage("org.quadrille..")
                        .and(not(resideInAnyPackage(parts(part + " " + below)))))
                .check(PRODUCT));
  }

  @Test
  void formatsHoldNoStatistics() {
    noClasses()
        .that()
        .resideInAnyPackage(parts("formats"))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.quadrille.numerics..", "org.apache.commons.math3..")
                .and(not(simpleName("Seeds"))))
        .check(PRODUCT);
  }

  @Test
  void theApiNeedsTheJdkAlone() {
    classes()
        .that()
        .resideInAnyPackage(parts("api"))
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage("java..", "org.quadrille.api..")
                .or(resideInAnyPackage(BUILD_TIME_ANNOTATIONS)))
        .check(PRODUCT);
  }

  @Test
  void onlyThePlatformNeedsAFramework() {
    noClasses()
        .that()
        .resideOutsideOfPackages(parts("runtime shell plugins console launcher"))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.osgi..", "org.apache.felix..")
                .and(not(resideInAnyPackage(BUILD_TIME_ANNOTATIONS))))
        .check(PRODUCT);
  }

  @Test
  void noMethodCallsTheModel() {
    noClasses()
        .that()
        .resideInAnyPackage(
            parts(
                "samplers bases strategies sensitivity surrogates reliability calibration optimize multifidelity"))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.quadrille.api.model")
                .and(not(JavaClass.Predicates.simpleName("Runs"))))
        .check(PRODUCT);
  }

  @Test
  void onlyTheLauncherPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackages(parts("launcher"))
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(PRODUCT);
  }

  @Test
  void noStaticFieldChanges() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }

  /** A provider that lacks either annotation works in one setting and is absent in the other. */
  @Test
  void everyProviderWorksWithAndWithoutAFramework() {
    assertThat(PRODUCT.stream().filter(type -> type.isAssignableTo(Provider.class)))
        .filteredOn(type -> isComponent(type) || isService(type))
        .isNotEmpty()
        .allMatch(type -> isComponent(type) && isService(type));
  }

  @Test
  void everyProviderHasItsIdAsAServiceProperty() throws ReflectiveOperationException {
    for (JavaClass type : PRODUCT) {
      if (type.isAssignableTo(Provider.class) && isComponent(type)) {
        String id = ((Provider) type.reflect().getConstructor().newInstance()).descriptor().id();
        assertThat(
                type.tryGetAnnotationOfType(ProviderId.class.getName())
                    .flatMap(found -> found.get("value")))
            .as("%s needs @ProviderId(\"%s\")", type.getName(), id)
            .hasValue(id);
      }
    }
  }

  private static boolean isComponent(JavaClass type) {
    return type.isAnnotatedWith("org.osgi.service.component.annotations.Component");
  }

  private static boolean isService(JavaClass type) {
    return type.isAnnotatedWith("aQute.bnd.annotation.spi.ServiceProvider");
  }

  private static String[] parts(String names) {
    return Stream.of(names.split(" "))
        .map(name -> "org.quadrille." + name + "..")
        .toArray(String[]::new);
  }
}
