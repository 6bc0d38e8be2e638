package org.quadrille.api.experiment;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.result.Section;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;

/**
 * Something more that a study can ask. Its id names the study's table and the result's key, and its
 * options are that table's keys.
 *
 * <p>A question that reads its answer off the outputs' estimates overrides {@link #answer}. One
 * that needs runs of its own choosing is also an {@link AdaptiveMethod}, whose experiment concludes
 * {@link Conclusion#withSection}. For a table of runs, {@code whatif} and {@code suggest}, that
 * experiment must {@link Experiment#adopt} the runs that exist.
 */
@ConsumerType
public interface Question extends Provider {

  /**
   * The study with what this question adds to it before the model is opened, such as inputs that
   * only it varies. It may be given a study that it has completed already.
   *
   * @param tables reads as {@link ExperimentContext#table} does
   */
  default Study complete(
      Study study, Options options, BiFunction<String, List<String>, Table> tables) {
    return study;
  }

  /**
   * Refuses, before any run, a study that it cannot answer.
   *
   * @throws InvalidStudyException with the key at fault
   */
  default void check(ExperimentContext context) {}

  /**
   * Its section, if its experiment has not given it.
   *
   * @param propagated the rest of the answer
   */
  default Optional<Section> answer(ExperimentContext context, Answer propagated) {
    return Optional.empty();
  }

  /** Whether the outputs' means and indices are wanted beside its answer. */
  default boolean wantsOutputs() {
    return true;
  }

  /**
   * The ids of the questions that it answers in their place when a study asks both. It finds them
   * among the providers, and starts them on {@link ExperimentContext#with}.
   */
  default Set<String> uses() {
    return Set.of();
  }

  /** The names of the files that its section may add to the out folder. */
  default List<String> files() {
    return List.of();
  }
}
