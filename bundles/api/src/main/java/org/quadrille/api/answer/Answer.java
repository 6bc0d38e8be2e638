package org.quadrille.api.answer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;

/** A result, with all that a report or a prediction needs. It holds no thread and no file. */
@ProviderType
public interface Answer {
  /** The study as it was run, with its seed; for a table, with the distributions that were used. */
  Study study();

  /** The estimates and the warnings. */
  Result result();

  /** How likely failure is, if the study asked. */
  default Optional<Finding<Failure>> failure() {
    return result()
        .section(Failure.KEY)
        .map(
            section ->
                new Finding<>(
                    section.json().text("method"),
                    result().failure().orElseThrow(),
                    section.json().table("details"),
                    section.warnings()));
  }

  /**
   * Whether a question's own experiment gave the sections, so that they do not rest on the outputs'
   * means and indices.
   */
  default boolean isSteeredByQuestion() {
    return false;
  }

  /** How many runs each approximation made. */
  Map<String, Long> approximationRuns();

  /** The providers that took part. */
  List<UsedProvider> providers();

  /**
   * The first runs, at most 2,048, failed ones too. {@link org.quadrille.api.plan.Plan#run} shows
   * all.
   */
  RunSample runs();

  /** The first runs that failed. */
  RunSample failedRuns();

  /** What there is to show of each output that some run gave. */
  Map<String, Diagnostics> diagnostics();

  /** Each measured input over its measurements, as {@code Figure.toData()} gives a figure. */
  default List<Data> inputFigures() {
    return List.of();
  }

  /** The content of {@code surrogate.json}, if any output can be predicted. */
  Optional<Data> surrogate();

  /** The command that repeats it; empty when there is none. */
  String command();
}
