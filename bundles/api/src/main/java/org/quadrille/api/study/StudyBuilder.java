package org.quadrille.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Model;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Failure;

/** Gathers the parts of a {@link Study}, which describes each of them. */
public final class StudyBuilder {
  final List<Input> inputs = new ArrayList<>();
  final Map<String, List<String>> groups = new LinkedHashMap<>();
  final Map<String, Double> limits = new LinkedHashMap<>();
  final List<Approximation> approximations = new ArrayList<>();
  final Map<String, Label> inputLabels = new LinkedHashMap<>();
  final Map<String, Label> outputLabels = new LinkedHashMap<>();
  final Map<String, Measurements> measurements = new LinkedHashMap<>();
  final Map<String, Data> questions = new LinkedHashMap<>();
  final Map<String, Double> questionTolerances = new LinkedHashMap<>();
  final Map<String, Sample> samples = new LinkedHashMap<>();
  String title = "";
  OptionalLong runs = OptionalLong.empty();
  OptionalLong seed = OptionalLong.empty();
  double confidence = 0.95;
  List<Double> quantiles = List.of(0.05, 0.5, 0.95);
  Path directory = Path.of("");
  @Nullable Tolerance tolerance;
  @Nullable Model model;
  @Nullable Selection modelType;
  @Nullable Selection executor;
  @Nullable Selection sampler;
  @Nullable Selection surrogate;
  @Nullable Selection strategy;
  List<Selection> sensitivities = List.of();
  @Nullable Correlation correlation;
  @Nullable Selection reliability;
  @Nullable Boolean stochastic;
  @Nullable String modelVersion;
  @Nullable StudySource source;

  StudyBuilder() {}

  /** Sets the title. */
  public StudyBuilder title(String title) {
    this.title = title;
    return this;
  }

  /** Sets the budget. */
  public StudyBuilder runs(long runs) {
    this.runs = OptionalLong.of(runs);
    return this;
  }

  /** Sets the seed. */
  public StudyBuilder seed(long seed) {
    this.seed = OptionalLong.of(seed);
    return this;
  }

  /** Sets the intervals' confidence, such as 0.95. */
  public StudyBuilder confidence(double confidence) {
    this.confidence = confidence;
    return this;
  }

  /** Sets when to stop early; null spends the whole budget. */
  public StudyBuilder tolerance(@Nullable Tolerance tolerance) {
    this.tolerance = tolerance;
    return this;
  }

  /** Sets the probabilities whose quantiles are reported. */
  public StudyBuilder quantiles(List<Double> probabilities) {
    this.quantiles = List.copyOf(probabilities);
    return this;
  }

  /** Asks for the probability that an output is above a limit. */
  public StudyBuilder limit(String output, double limit) {
    limits.put(output, limit);
    return this;
  }

  /** Adds an input. */
  public StudyBuilder input(String name, Distribution distribution) {
    inputs.add(new Input(name, distribution));
    return this;
  }

  /** Adds a group of inputs. */
  public StudyBuilder group(String name, List<String> members) {
    groups.put(name, List.copyOf(members));
    return this;
  }

  /**
   * Sets a function of one point as the model. It is called from several threads. A run that
   * throws, or that gives NaN or an infinity, counts as failed.
   */
  public StudyBuilder model(String output, ToDoubleFunction<double[]> function) {
    return model(
        BlockModel.ofPoints(List.of(output), x -> new double[] {function.applyAsDouble(x)}));
  }

  /** Sets the model. It stays the caller's to close. */
  public StudyBuilder model(Model model) {
    this.model = model;
    this.modelType = null;
    return this;
  }

  /** Sets the model by the id and the options of its provider. */
  public StudyBuilder model(Selection type) {
    this.modelType = type;
    this.model = null;
    return this;
  }

  /** Says whether a run of the model has noise of its own. */
  public StudyBuilder stochastic(boolean noisy) {
    this.stochastic = noisy;
    return this;
  }

  /** Sets where a simulator's runs are made; null makes them on this machine. */
  public StudyBuilder executor(@Nullable Selection executor) {
    this.executor = executor;
    return this;
  }

  /** Sets the sampler; null leaves the choice to Quadrille. */
  public StudyBuilder sampler(@Nullable Selection sampler) {
    this.sampler = sampler;
    return this;
  }

  /** Sets the surrogate; null leaves the choice to Quadrille. */
  public StudyBuilder surrogate(@Nullable Selection surrogate) {
    this.surrogate = surrogate;
    return this;
  }

  /** Sets the strategy for the mean; null leaves the choice to Quadrille. */
  public StudyBuilder strategy(@Nullable Selection strategy) {
    this.strategy = strategy;
    return this;
  }

  /** Sets the sensitivity analyser; null leaves the choice to Quadrille. */
  public StudyBuilder sensitivity(@Nullable Selection sensitivity) {
    return sensitivities(sensitivity == null ? List.of() : List.of(sensitivity));
  }

  /** Sets several sensitivity analysers, which read the same runs. */
  public StudyBuilder sensitivities(List<Selection> analysers) {
    this.sensitivities = List.copyOf(analysers);
    return this;
  }

  /** Sets how the inputs depend on each other; null makes them independent. */
  public StudyBuilder correlation(@Nullable Correlation correlation) {
    this.correlation = correlation;
    return this;
  }

  /** Sets when the system fails; null asks for no probability of failure. */
  public StudyBuilder failure(@Nullable FailureCriterion failure) {
    questions.remove(Failure.KEY);
    questionTolerances.remove(Failure.KEY);
    if (failure != null) {
      question(Failure.KEY, failure.toData());
      failure.tolerance().ifPresent(bound -> tolerance(Failure.KEY, bound));
    }
    return this;
  }

  /** Asks the question of an id, with the keys of its table. */
  public StudyBuilder question(String id, Data table) {
    questions.put(id, table);
    return this;
  }

  /** Sets when the question of an id is answered closely enough. */
  public StudyBuilder tolerance(String question, double bound) {
    questionTolerances.put(question, bound);
    return this;
  }

  /** Asks for the outputs' means and indices alone. */
  public StudyBuilder withoutQuestions() {
    questions.clear();
    questionTolerances.clear();
    return reliability(null);
  }

  /** Sets the method for the probability of failure; null leaves the choice to Quadrille. */
  public StudyBuilder reliability(@Nullable Selection reliability) {
    this.reliability = reliability;
    return this;
  }

  /** Sets how an input is shown. */
  public StudyBuilder inputLabel(String input, Label label) {
    inputLabels.put(input, label);
    return this;
  }

  /** Sets how an output or a series is shown. */
  public StudyBuilder outputLabel(String output, Label label) {
    outputLabels.put(output, label);
    return this;
  }

  /** Says that an input's distribution was fitted to measurements. */
  public StudyBuilder measured(String input, Measurements source) {
    return measured(input, source, Sample.UNKNOWN);
  }

  /** The same, with what is kept of those measurements. */
  public StudyBuilder measured(String input, Measurements source, Sample sample) {
    measurements.put(input, source);
    samples.put(input, sample);
    return this;
  }

  /** Removes the cheaper models. */
  public StudyBuilder withoutApproximations() {
    approximations.clear();
    return this;
  }

  /** Adds a cheaper model. */
  public StudyBuilder approximation(Approximation approximation) {
    approximations.add(approximation);
    return this;
  }

  /**
   * Names this version of a model that is a function. With {@link
   * org.quadrille.api.RunSettings#withDirectory}, its runs are then kept, and reused by studies
   * that give the same version. Quadrille cannot see a change in Java code, so change the version
   * with it.
   */
  public StudyBuilder modelVersion(@Nullable String version) {
    this.modelVersion = version;
    return this;
  }

  /** Sets the file that the study was read from. */
  public StudyBuilder source(@Nullable StudySource source) {
    this.source = source;
    return this;
  }

  /** Gives an input that was added before another distribution. */
  public StudyBuilder replaceInput(String name, Distribution distribution) {
    Parameters.require(
        inputs.stream().anyMatch(input -> input.name().equals(name)),
        "inputs",
        "there is no input `" + name + "`");
    inputs.replaceAll(input -> input.name().equals(name) ? new Input(name, distribution) : input);
    return this;
  }

  /** Sets the folder from which relative paths start. */
  public StudyBuilder directory(Path directory) {
    this.directory = directory;
    return this;
  }

  /**
   * The study.
   *
   * @throws InvalidStudyException when its parts are wrong or do not agree
   */
  public Study build() {
    return new Study(this);
  }

  StudyBuilder copy() {
    StudyBuilder copy = new StudyBuilder();
    copy.inputs.addAll(inputs);
    copy.groups.putAll(groups);
    copy.limits.putAll(limits);
    copy.approximations.addAll(approximations);
    copy.inputLabels.putAll(inputLabels);
    copy.outputLabels.putAll(outputLabels);
    copy.measurements.putAll(measurements);
    copy.questions.putAll(questions);
    copy.questionTolerances.putAll(questionTolerances);
    copy.samples.putAll(samples);
    copy.runs = runs;
    copy.seed = seed;
    copy.stochastic = stochastic;
    copy.model = model;
    copy.modelType = modelType;
    return copy.title(title)
        .confidence(confidence)
        .quantiles(quantiles)
        .directory(directory)
        .tolerance(tolerance)
        .executor(executor)
        .sampler(sampler)
        .surrogate(surrogate)
        .strategy(strategy)
        .sensitivities(sensitivities)
        .correlation(correlation)
        .reliability(reliability)
        .modelVersion(modelVersion)
        .source(source);
  }
}
