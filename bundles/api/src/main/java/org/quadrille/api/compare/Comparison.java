package org.quadrille.api.compare;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Study;

/** Gathers what to compare, and against what. It mirrors the flags of {@code compare}. */
public final class Comparison {
  private final Study study;
  private final Map<String, Study> methods = new LinkedHashMap<>();
  private final Map<String, Double> truth = new LinkedHashMap<>();
  private List<Long> budgets = List.of();
  private int seeds = 20;
  private List<String> quantities = List.of();
  private List<String> outputs = List.of();
  private boolean relative;
  private Optional<Path> reference = Optional.empty();
  private OptionalLong referenceRuns = OptionalLong.empty();
  private OptionalLong testRuns = OptionalLong.empty();
  private final Set<String> ownBudgets = new HashSet<>();

  private Comparison(Study study) {
    this.study = study;
  }

  /** Starts a comparison on a study, over 20 seeds and at a quarter, half and all of its budget. */
  public static Comparison of(Study study) {
    return new Comparison(study);
  }

  /**
   * Adds a method, as the study with other {@code [method]} keys. The first is the one that others
   * gain over.
   */
  public Comparison method(String label, Study variant) {
    if (methods.putIfAbsent(label, variant) != null) {
      throw new InvalidStudyException(
          "two methods are called `"
              + label
              + "`; give each its own label, as in --method 'first: random'");
    }
    return this;
  }

  /** Adds a method that runs at its own study's budget alone. */
  public Comparison methodAtOwnBudget(String label, Study variant) {
    method(label, variant).ownBudgets.add(label);
    return this;
  }

  /** Sets the budgets. */
  public Comparison budgets(List<Long> runs) {
    budgets = List.copyOf(runs);
    return this;
  }

  /** Sets how many seeds are run, from the study's on. */
  public Comparison seeds(int count) {
    seeds = count;
    return this;
  }

  /** Sets what to measure, such as {@code mean}, {@code indices} or {@code first.x1}. */
  public Comparison quantities(List<String> names) {
    quantities = List.copyOf(names);
    return this;
  }

  /** Sets the outputs to measure; by default all are. */
  public Comparison outputs(List<String> names) {
    outputs = List.copyOf(names);
    return this;
  }

  /** Sets whether each error is divided by its true value. */
  public Comparison relative(boolean divided) {
    relative = divided;
    return this;
  }

  /** Gives the true value of a quantity. */
  public Comparison truth(String quantity, double value) {
    truth.put(quantity, value);
    return this;
  }

  /** Takes the true values from the result of a much larger run. */
  public Comparison reference(Path file) {
    reference = Optional.of(file);
    return this;
  }

  /** Sets the budget of the run that stands for the truth, where none is given. */
  public Comparison referenceRuns(long runs) {
    referenceRuns = OptionalLong.of(runs);
    return this;
  }

  /** Sets the further runs on which predictions are measured. */
  public Comparison testRuns(long runs) {
    testRuns = OptionalLong.of(runs);
    return this;
  }

  /** The study. */
  public Study study() {
    return study;
  }

  /** The methods, by label. */
  public Map<String, Study> methods() {
    return Collections.unmodifiableMap(methods);
  }

  /** The budgets of one method, in rising order. */
  public List<Long> budgets(String label) {
    if (ownBudgets.contains(label)) {
      return List.of(Objects.requireNonNull(methods.get(label)).runs());
    }
    Stream<Long> chosen =
        budgets.isEmpty()
            ? Stream.of(study.runs() / 4, study.runs() / 2, study.runs()).filter(runs -> runs > 0)
            : budgets.stream();
    return chosen.distinct().sorted().toList();
  }

  /** The number of seeds. */
  public int seeds() {
    return seeds;
  }

  /** What to measure; empty for the default. */
  public List<String> quantities() {
    return quantities;
  }

  /** The outputs to measure; empty for all. */
  public List<String> outputs() {
    return outputs;
  }

  /** Whether errors are relative. */
  public boolean relative() {
    return relative;
  }

  /** The true values that were given. */
  public Map<String, Double> truth() {
    return Collections.unmodifiableMap(truth);
  }

  /** The file of true values. */
  public Optional<Path> reference() {
    return reference;
  }

  /** The budget of the reference run. */
  public OptionalLong referenceRuns() {
    return referenceRuns;
  }

  /** The number of test runs. */
  public OptionalLong testRuns() {
    return testRuns;
  }
}
