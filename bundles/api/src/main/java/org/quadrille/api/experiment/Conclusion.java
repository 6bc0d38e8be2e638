package org.quadrille.api.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  public static final Conclusion NONE =
      new Conclusion(
          Map.of(), Map.of(), Optional.empty(), Optional.empty(), List.of(), List.of(), Map.of());

  private final Map<String, Finding<Estimate>> means;
  private final Map<String, Surrogate> surrogates;
  private final Optional<double[]> weights;
  private final Optional<Finding<Failure>> failure;
  private final List<Section> sections;
  private final List<Warning> warnings;
  private final Map<String, OutputResult> outputs;

  private Conclusion(
      Map<String, Finding<Estimate>> means,
      Map<String, Surrogate> surrogates,
      Optional<double[]> weights,
      Optional<Finding<Failure>> failure,
      List<Section> sections,
      List<Warning> warnings,
      Map<String, OutputResult> outputs) {
    this.means = means;
    this.surrogates = surrogates;
    this.weights = weights;
    this.failure = failure;
    this.sections = sections;
    this.warnings = warnings;
    this.outputs = outputs;
  }

  /** With its own estimates of the outputs' means, by name. */
  public Conclusion withMeans(Map<String, Finding<Estimate>> found) {
    return new Conclusion(
        Map.copyOf(found), surrogates, weights, failure, sections, warnings, outputs);
  }

  /**
   * With its own surrogates of the outputs, by name. Each needs a predictor, and an out-of-sample
   * prediction for each run of the model that gave its output, in the order of the runs.
   */
  public Conclusion withSurrogates(Map<String, Surrogate> fitted) {
    return new Conclusion(means, Map.copyOf(fitted), weights, failure, sections, warnings, outputs);
  }

  /**
   * With a weight for each run of the model, in order: the inputs' density there over that of the
   * runs. Without them a run weighs as much as the probability that is nearest to it.
   */
  public Conclusion withWeights(double[] ofRuns) {
    return new Conclusion(
        means, surrogates, Optional.of(ofRuns.clone()), failure, sections, warnings, outputs);
  }

  /** With the probability of failure. */
  public Conclusion withFailure(Finding<Failure> found) {
    return new Conclusion(
        means, surrogates, weights, Optional.of(found), sections, warnings, outputs);
  }

  /** With the answer to a {@link Question}. */
  public Conclusion withSection(Section section) {
    return new Conclusion(
        means,
        surrogates,
        weights,
        failure,
        Stream.concat(sections.stream(), Stream.of(section)).toList(),
        warnings,
        outputs);
  }

  /**
   * With the whole estimates of every output, by name, from a question under whose answer the
   * inputs are no longer distributed as the study states. They take the place of the engine's.
   */
  public Conclusion withOutputs(Map<String, OutputResult> found) {
    return new Conclusion(
        means, surrogates, weights, failure, sections, warnings, Map.copyOf(found));
  }

  /** With one more warning. */
  public Conclusion warning(String code, String message) {
    return new Conclusion(
        means,
        surrogates,
        weights,
        failure,
        sections,
        Stream.concat(warnings.stream(), Stream.of(new Warning(code, message))).toList(),
        outputs);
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
}
