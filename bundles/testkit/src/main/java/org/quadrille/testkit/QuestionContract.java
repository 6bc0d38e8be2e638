package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Section;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;

/**
 * What every {@link Question} promises. Its {@link #options()} are its table in a study of a trial
 * model, whose inputs are {@code a}, {@code b} and {@code c} and whose output is {@code y}. These
 * tests run whole studies, so the test's class path needs {@code quadrille-library}.
 */
@ConsumerType
public abstract class QuestionContract extends ProviderContract<Question> {
  /** The keys that a study and a result have of their own. */
  private static final List<String> TAKEN =
      List.of(
          "title runs seed tolerance confidence quantiles limits directory inputs correlation groups outputs model approximations method executor format seconds series labels providers warnings"
              .split(" "));

  /** For subclasses. */
  protected QuestionContract() {}

  /** The service that runs the trial studies. The provider under test is added to it. */
  protected Quadrille quadrille() {
    return Quadrille.load();
  }

  @Override
  protected int budget() {
    return 64;
  }

  /**
   * Its section stands under its id, has JSON and words, and names only the files that it declared.
   */
  @Test
  public void answersUnderItsId() {
    String id = provider().descriptor().id();
    assertThat(id).as("the id").isNotIn(TAKEN);
    Answer answer = answer(1);
    Section section = section(answer);
    assertThat(section.json().asMap()).as("the JSON").isNotEmpty();
    assertThat(section.paragraphs()).as("the answer in words").isNotEmpty();
    assertThat(section.files().asMap().keySet()).as("the files").isSubsetOf(provider().files());
    assertThat(answer.result().runs().used()).as("the runs").isBetween(1L, (long) budget());
  }

  /** Its answer depends on the study alone, or a killed study could not resume. */
  @Test
  public void answersTheSameOnAnyThreads() {
    assertThat(section(answer(3))).as("the section on three threads").isEqualTo(section(answer(1)));
  }

  /** It answers from runs that exist already. */
  @Test
  public void answersFromATable() {
    RunSample runs = answer(1).runs();
    Map<String, double[]> columns = new LinkedHashMap<>(runs.inputs());
    columns.putAll(runs.outputs());
    Answer fromTable =
        quadrille()
            .with(provider())
            .analyze(Table.of(columns).withOutputs("y"), study(), RunSettings.defaults());
    assertThat(section(fromTable).paragraphs()).as("the answer in words").isNotEmpty();
  }

  private Section section(Answer answer) {
    Optional<Section> section = answer.result().section(provider().descriptor().id());
    assertThat(section).as("the section under the question's id").isPresent();
    return section.orElseThrow();
  }

  private Answer answer(int threads) {
    return quadrille()
        .with(provider())
        .answer(study(), RunSettings.defaults().withThreads(threads));
  }

  private Study study() {
    return TrialModel.study(TrialModel::at)
        .question(provider().descriptor().id(), Data.of(options()))
        .runs(budget())
        .seed(1)
        .build();
  }
}
