package org.quadrille.api.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Warning;

/** What an experiment adds to the answer. It is immutable. */
public final class Conclusion {
  /** It only chose the runs. */
  public static final Conclusion NONE = new Conclusion();

  private Map<String, Finding<Estimate>> means = Map.of();
  private Map<String, Surrogate> surrogates = Map.of();
  private Optional<double[]> weights = Optional.empty();
  private Optional<Finding<Failure>> failure = Optional.empty();
  private List<Section> sections = List.of();
  private List<Warning> warnings = List.of();
  private Map<String, OutputResult> outputs = Map.of();

  private Conclusion() {}

  /** With its own estimates of the outputs' means, by name. */
  public Conclusion withMeans(Map<String, Finding<Estimate>> found) {
    return changed(copy -> copy.means = Map.copyOf(found));
  }

  /**
   * With its own surrogates of the outputs, by name. Each needs a predictor, and an out-of-sample
   * prediction for each run of the model that gave its output, in the order of the runs.
   */
  public Conclusion withSurrogates(Map<String, Surrogate> fitted) {
    return changed(copy -> copy.surrogates = Map.copyOf(fitted));
  }

  /**
   * With a weight for each run of the model, in order: the inputs' density there over that of the
   * runs. Without them a run weighs as much as the probability that is nearest to it.
   */
  public Conclusion withWeights(double[] ofRuns) {
    return changed(copy -> copy.weights = Optional.of(ofRuns.clone()));
  }

  /** With the probability of failure. */
  public Conclusion withFailure(Finding<Failure> found) {
    return changed(copy -> copy.failure = Optional.of(found));
  }

  /** With the answer to a {@link Question}. */
  public Conclusion withSection(Section section) {
    return changed(copy -> copy.sections = plus(sections, section));
  }

  /**
   * With the whole estimates of every output, by name, from a question under whose answer the
   * inputs are no longer distributed as the study states. They take the place of the engine's.
   */
  public Conclusion withOutputs(Map<String, OutputResult> found) {
    return changed(copy -> copy.outputs = Map.copyOf(found));
  }

  /** With one more warning. */
  public Conclusion warning(String code, String message) {
    return changed(copy -> copy.warnings = plus(warnings, new Warning(code, message)));
  }

  /** Its own means. */
  public Map<String, Finding<Estimate>> means() {
    return means;
  }

  /** Its own estimates of the outputs. */
  public Map<String, OutputResult> outputs() {
    return outputs;
  }

  /** Its own surrogates. */
  public Map<String, Surrogate> surrogates() {
    return surrogates;
  }

  /** The runs' weights. */
  public Optional<double[]> weights() {
    return weights.map(double[]::clone);
  }

  /** The probability of failure. */
  public Optional<Finding<Failure>> failure() {
    return failure;
  }

  /** The answers to questions. */
  public List<Section> sections() {
    return sections;
  }

  /** What the user should know. */
  public List<Warning> warnings() {
    return warnings;
  }

  private Conclusion changed(Consumer<Conclusion> change) {
    Conclusion copy = new Conclusion();
    copy.means = means;
    copy.surrogates = surrogates;
    copy.weights = weights;
    copy.failure = failure;
    copy.sections = sections;
    copy.warnings = warnings;
    copy.outputs = outputs;
    change.accept(copy);
    return copy;
  }

  private static <T> List<T> plus(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
