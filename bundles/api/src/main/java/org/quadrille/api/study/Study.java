package org.quadrille.api.study;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Failure;

/** A question about a model. It is immutable, and mirrors the study file key for key. */
public final class Study {
  /** The most inputs that a study may have. */
  public static final int MAX_INPUTS = 10_000;

  /** The most outputs that a model may have. */
  public static final int MAX_OUTPUTS = 10_000;

  /** The largest budget. */
  public static final long MAX_RUNS = 1L << 31;

  private static final long USUAL_RUNS = 256;

  private final StudyBuilder values;

  Study(StudyBuilder values) {
    this.values = values.copy();
    StudyRules.check(this);
  }

  /** Starts a study of 256 runs, with a 95% confidence and every method left to Quadrille. */
  public static StudyBuilder builder() {
    return new StudyBuilder();
  }

  /** A builder that starts from this study. */
  public StudyBuilder toBuilder() {
    return values.copy();
  }

  /** The title, which may be empty. */
  public String title() {
    return values.title;
  }

  /** The budget: no more model runs than this are made. */
  public long runs() {
    return values.runs.orElse(USUAL_RUNS);
  }

  /** Whether the budget was stated, and is not the default. */
  public boolean statesRuns() {
    return values.runs.isPresent();
  }

  /** The seed; without one, it is drawn and reported in the result. */
  public OptionalLong seed() {
    return values.seed;
  }

  /** The probability that an interval holds the true value. */
  public double confidence() {
    return values.confidence;
  }

  /** When to stop early. */
  public Optional<Tolerance> tolerance() {
    return Optional.ofNullable(values.tolerance);
  }

  /** The probabilities whose quantiles are reported. */
  public List<Double> quantiles() {
    return values.quantiles;
  }

  /** For each of these outputs, the probability that it is above its limit is reported. */
  public Map<String, Double> limits() {
    return Collections.unmodifiableMap(values.limits);
  }

  /** The inputs, in the order in which the model takes them. */
  public List<Input> inputs() {
    return Collections.unmodifiableList(values.inputs);
  }

  /** Named sets of inputs, whose closed and total indices are reported. */
  public Map<String, List<String>> groups() {
    return Collections.unmodifiableMap(values.groups);
  }

  /** The outputs as far as the study names them, which is known before its model is opened. */
  public List<String> statedOutputs() {
    if (values.model != null) {
      return values.model.outputs();
    }
    Map<String, Object> keys = modelType().map(Selection::options).orElse(Map.of());
    if (keys.get("outputs") instanceof List<?> listed) {
      return listed.stream().map(String::valueOf).toList();
    }
    return Stream.of("formulas", "read")
        .flatMap(key -> Data.of(keys).findTable(key).stream())
        .flatMap(table -> table.asMap().keySet().stream())
        .toList();
  }

  /** The model, when it was given as an object. */
  public Optional<Model> model() {
    return Optional.ofNullable(values.model);
  }

  /** The model, when a {@link ModelProvider} is to open it: the {@code [model]} table. */
  public Optional<Selection> modelType() {
    return Optional.ofNullable(values.modelType);
  }

  /**
   * Whether a run has noise of its own, if the study says so. By default that holds for a model
   * that takes a seed.
   */
  public Optional<Boolean> stochastic() {
    return Optional.ofNullable(values.stochastic);
  }

  /**
   * Whether a run has noise of its own. In the study that a provider gets, the default is applied.
   */
  public boolean isStochastic() {
    return stochastic().orElse(false);
  }

  /** Where a simulator's runs are made: the {@code [executor]} table. */
  public Optional<Selection> executor() {
    return Optional.ofNullable(values.executor);
  }

  /** The sampler, if one was chosen. */
  public Optional<Selection> sampler() {
    return Optional.ofNullable(values.sampler);
  }

  /** The surrogate, if one was chosen. */
  public Optional<Selection> surrogate() {
    return Optional.ofNullable(values.surrogate);
  }

  /** The strategy for the mean, if one was chosen. */
  public Optional<Selection> strategy() {
    return Optional.ofNullable(values.strategy);
  }

  /** The first sensitivity analyser, if any was chosen. */
  public Optional<Selection> sensitivity() {
    return values.sensitivities.stream().findFirst();
  }

  /** All the sensitivity analysers that were chosen. */
  public List<Selection> sensitivities() {
    return values.sensitivities;
  }

  /** How the inputs depend on each other, if they do. */
  public Optional<Correlation> correlation() {
    return Optional.ofNullable(values.correlation);
  }

  /**
   * The tables of the questions that it asks beyond the outputs' means and indices, by their ids.
   */
  public Map<String, Data> questions() {
    return Collections.unmodifiableMap(values.questions);
  }

  /** The key of {@code tolerance} that a question's id names; its meaning is the question's. */
  public OptionalDouble tolerance(String question) {
    Double bound = values.questionTolerances.get(question);
    return bound == null ? OptionalDouble.empty() : OptionalDouble.of(bound);
  }

  /** When the system fails, if the runs are to find how likely that is. */
  public Optional<FailureCriterion> failure() {
    return Optional.ofNullable(values.questions.get(Failure.KEY))
        .map(table -> FailureCriterion.of(table, tolerance(Failure.KEY)));
  }

  /** The method for the probability of failure, if one was chosen. */
  public Optional<Selection> reliability() {
    return Optional.ofNullable(values.reliability);
  }

  /** The labels of inputs, by name. */
  public Map<String, Label> inputLabels() {
    return Collections.unmodifiableMap(values.inputLabels);
  }

  /** The labels of outputs and of series, by name. */
  public Map<String, Label> outputLabels() {
    return Collections.unmodifiableMap(values.outputLabels);
  }

  /** The inputs whose distributions come from measurements, by name. */
  public Map<String, Measurements> measurements() {
    return Collections.unmodifiableMap(values.measurements);
  }

  /** What is kept of the measurements of an input. */
  public Sample sample(String input) {
    return values.samples.getOrDefault(input, Sample.UNKNOWN);
  }

  /** The cheaper models. */
  public List<Approximation> approximations() {
    return List.copyOf(values.approximations);
  }

  /**
   * How many runs of this cost the whole budget buys: at least one, and at most {@link #MAX_RUNS}.
   */
  public long runsAt(double cost) {
    return (long) Math.max(1, Math.min((double) MAX_RUNS, (double) runs() / cost));
  }

  /**
   * What names this version of a model that was given as an object, so that its runs can be kept.
   */
  public Optional<String> modelVersion() {
    return Optional.ofNullable(values.modelVersion);
  }

  /** The file that it was read from, if any. */
  public Optional<StudySource> source() {
    return Optional.ofNullable(values.source);
  }

  /** The folder from which the study's relative paths start. */
  public Path directory() {
    return values.directory;
  }

  @Override
  public String toString() {
    return "a study of " + String.join(", ", inputs().stream().map(Input::name).toList());
  }
}
