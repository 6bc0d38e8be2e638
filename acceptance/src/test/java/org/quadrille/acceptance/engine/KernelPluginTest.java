package org.quadrille.acceptance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.engine.Studies.assertHolds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.Engine;
import org.quadrille.engine.registry.Origin;
import org.quadrille.engine.registry.ProviderKind;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.study.StudySchema;
import org.quadrille.testkit.CovarianceKernelContract;

/** A plug-in's kernel gets the fitting, Bayesian Monte Carlo and the subspaces. */
class KernelPluginTest extends CovarianceKernelContract {
  private static final Selection GP = Selection.of("gp").with("kernel", "rational-quadratic");

  @Override
  protected CovarianceKernel provider() {
    return new RationalQuadratic();
  }

  private static Engine engine(CovarianceKernel kernel) {
    ProviderRegistry registry = ProviderRegistry.fromClassPath();
    registry.add(ProviderKind.KERNEL, kernel, Origin.ofBundle("test", "1"));
    return new Engine(registry);
  }

  private static Study product() {
    return Studies.square(x -> Math.exp(x[0]) * Math.sin(3 * x[1])).runs(48).surrogate(GP).build();
  }

  @Test
  void itsIntegralIsRight() {
    OutputResult y = engine(provider()).run(product()).output("y");

    assertThat(y.details().table("surrogate").text("kernel")).isEqualTo("rational-quadratic");
    assertHolds(y.mean(), (Math.E - 1) * (1 - Math.cos(3)) / 3, 1e-3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void itIsFittedInASubspace(boolean isNormal) {
    StudyBuilder study = Study.builder().seed(1).runs(64).surrogate(GP.with("subspace", "auto"));
    for (String name : List.of("a", "b", "c", "d")) {
      study.input(name, isNormal ? new Distribution.Normal(0, 1) : new Distribution.Uniform(-1, 1));
    }
    study.model("y", x -> Math.cos((x[0] + x[1] + x[2] + x[3]) / 2));

    OutputResult y = engine(provider()).run(study.build()).output("y");

    Data fit = y.details().table("surrogate");
    assertThat(fit.text("kernel")).isEqualTo("rational-quadratic");
    assertThat(fit.table("subspace").integer("rank")).isEqualTo(1);
    assertHolds(y.mean(), isNormal ? Math.exp(-0.5) : Math.pow(2 * Math.sin(0.5), 4), 2e-3);
  }

  @Test
  void itsSavedSurrogateNeedsIt(@TempDir Path folder) throws IOException {
    Engine engine = engine(provider());
    Answer answer = engine.answer(product(), RunSettings.defaults());
    Path file =
        Files.writeString(
            folder.resolve("surrogate.json"), Json.write(answer.surrogate().orElseThrow()));
    double[][] point = {{0.5}, {0.5}};

    assertThat(engine.fitted(file).predict(point).values()[0][0])
        .isCloseTo(Math.exp(0.5) * Math.sin(1.5), within(1e-3));
    assertThatThrownBy(() -> Studies.QUADRILLE.fitted(file).predict(point))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("`rational-quadratic`, which is not installed");
  }

  @Test
  void withoutItAStudyIsRefusedWithTheInstalledOnes() {
    assertThatThrownBy(() -> Studies.QUADRILLE.run(product()))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("no kernel `rational-quadratic`")
        .hasMessageContaining("matern52, multiscale, squared-exponential");
  }

  @Test
  void theSchemaListsIt() {
    assertThat(Json.write(StudySchema.of(engine(provider()).providers())))
        .contains("rational-quadratic");
  }

  @Test
  void aMixtureOfAnotherKernelIsRefused() {
    CovarianceKernel faulty =
        new RationalQuadratic() {
          @Override
          public List<Term> mixture() {
            return List.of(new Term(1, 1));
          }
        };

    assertThatThrownBy(() -> engine(faulty).run(product()))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("the kernel `rational-quadratic` is faulty");
  }
}
