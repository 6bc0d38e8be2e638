package org.quadrille.api.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A study's answer.
 *
 * @param seconds the time that it took; the only part that differs between equal studies
 * @param outputs by name, in the model's order
 * @param series a summary of each vector output, whose elements are among the outputs
 * @param sections the answers to the study's questions, such as {@code [failure]}
 */
@ProviderType
public record Result(
    String title,
    long seed,
    double confidence,
    double seconds,
    Runs runs,
    Map<String, OutputResult> outputs,
    Map<String, Series> series,
    List<Warning> warnings,
    List<Section> sections) {
  /** Copies the collections. */
  public Result {
    outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
    series = Collections.unmodifiableMap(new LinkedHashMap<>(series));
    warnings = List.copyOf(warnings);
    sections = List.copyOf(sections);
  }

  /** The result of a study that asks for the outputs' means and indices alone. */
  public Result(
      String title,
      long seed,
      double confidence,
      double seconds,
      Runs runs,
      Map<String, OutputResult> outputs,
      Map<String, Series> series,
      List<Warning> warnings) {
    this(title, seed, confidence, seconds, runs, outputs, series, warnings, List.of());
  }

  /** The answer to the question of an id, if the study asked it. */
  public Optional<Section> section(String key) {
    return sections.stream().filter(section -> section.key().equals(key)).findFirst();
  }

  /** How likely failure is, if the study asked. */
  public Optional<Failure> failure() {
    return section(Failure.KEY).map(section -> Failure.of(section.json()));
  }

  /** The answer for one output. */
  public OutputResult output(String name) {
    OutputResult output = outputs.get(name);
    if (output == null) {
      throw new IllegalArgumentException("no output `" + name + "` among " + outputs.keySet());
    }
    return output;
  }

  /**
   * The count of model runs.
   *
   * @param used the runs that gave every output
   * @param failed the runs that did not; what they did give is still used
   * @param reused those of the used runs that came from the run store
   */
  public record Runs(long used, long failed, long reused) {}

  /**
   * The indices of a vector output: those of its elements, weighted by their variances.
   *
   * @param elements the names of its elements among the outputs, in order
   */
  public record Series(
      List<String> elements, Map<String, Estimate> first, Map<String, Estimate> total) {}
}
