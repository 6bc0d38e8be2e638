package org.quadrille.engine.plan;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.engine.surrogate.IntegratedPlan;
import org.quadrille.formats.text.Wording;

/** A study's surrogate, strategy and analyser: those that it names, and others that suit them. */
public record MethodChoice(
    Chosen<SurrogateFitter> fitter,
    SurrogatePlan surrogate,
    Chosen<ControlVariateStrategy> strategy,
    List<Chosen<SensitivityAnalyser>> analysers,
    List<Chosen<Question>> questions) {
  /** The id of no surrogate, and of no analyser. */
  public static final String NONE = "none";

  /** What stands for the sampler where runs or surrogates exist already. */
  public static final String GIVEN = "given";

  static final String AUTO = "auto";

  private static final String MULTIFIDELITY = "multifidelity";

  /** Chooses, or refuses methods that do not compose. */
  public static MethodChoice of(Scope scope) {
    Study study = scope.study();
    List<Chosen<Question>> questions = questionsOf(scope);
    Chosen<ControlVariateStrategy> strategy =
        scope.choose(ControlVariateStrategy.class, strategyOf(study, questions));
    List<Chosen<SensitivityAnalyser>> named =
        study.sensitivities().stream()
            .map(given -> scope.choose(SensitivityAnalyser.class, given))
            .toList();
    if (named.stream().map(Chosen::id).distinct().count() < named.size()) {
      throw new InvalidStudyException(
          Scope.key(SensitivityAnalyser.class), "`sensitivity` names a method twice; keep one");
    }
    scope.requireDependence(ControlVariateStrategy.class, strategy);
    named.forEach(analyser -> scope.requireDependence(SensitivityAnalyser.class, analyser));
    Set<Capability> needs = EnumSet.noneOf(Capability.class);
    needs.addAll(strategy.provider().needs());
    named.forEach(analyser -> needs.addAll(analyser.provider().needs()));

    // Only the default analyser, or the default strategy on its own, gains from a surrogate
    // unasked.
    boolean wanted =
        !needs.isEmpty()
            || (named.isEmpty() && wantOutputs(questions))
            || named.stream().anyMatch(analyser -> analyser.provider().gainsFromSurrogate())
            || (named.stream().allMatch(analyser -> analyser.id().equals(NONE))
                && (strategy.id().equals(AUTO) || usesApproximations(strategy)));
    Scope fitting = usesApproximations(strategy) ? scope.withCheapestRuns() : scope;
    SurrogateChoice fit =
        study.surrogate().isPresent()
            ? SurrogateChoice.of(fitting, study.surrogate().get())
            : wanted
                ? SurrogateChoice.offering(needs, fitting)
                : SurrogateChoice.of(scope, Selection.of(NONE));
    Selection usual =
        Selection.of(fit.offers(Set.of(Capability.VARIANCE_SHARES)) ? "surrogate" : NONE);
    List<Chosen<SensitivityAnalyser>> analysers =
        named.isEmpty() ? List.of(scope.choose(SensitivityAnalyser.class, usual)) : named;
    fit.require(strategy.provider().needs(), "strategy", strategy.id(), scope);
    analysers.forEach(
        analyser -> fit.require(analyser.provider().needs(), "sensitivity", analyser.id(), scope));
    return new MethodChoice(fit.fitter(), fit.plan(), strategy, analysers, questions);
  }

  /** The study's questions, but for those that another answers in their place. */
  private static List<Chosen<Question>> questionsOf(Scope scope) {
    List<Chosen<Question>> asked = new ArrayList<>();
    for (Map.Entry<String, Data> table : scope.study().questions().entrySet()) {
      asked.add(
          scope.choose(Question.class, new Selection(table.getKey(), table.getValue().asMap())));
    }
    List<String> used = asked.stream().flatMap(own -> own.provider().uses().stream()).toList();
    return asked.stream().filter(question -> !used.contains(question.id())).toList();
  }

  private static boolean wantOutputs(List<Chosen<Question>> questions) {
    return questions.isEmpty()
        || questions.stream().anyMatch(question -> question.provider().wantsOutputs());
  }

  /** Whether the outputs' means and indices belong in the answer. */
  public boolean wantsOutputs() {
    return wantOutputs(questions);
  }

  /** The question that chooses the runs, if one does. */
  public Optional<Chosen<AdaptiveMethod>> steeringQuestion() {
    return questions.stream().flatMap(question -> question.adaptive().stream()).findFirst();
  }

  /** The approximations are the strategy's to use, unless a question chooses the runs. */
  private static Selection strategyOf(Study study, List<Chosen<Question>> questions) {
    Selection given = study.strategy().orElse(Selection.of(AUTO));
    return given.id().equals(AUTO)
            && !study.approximations().isEmpty()
            && questions.stream().allMatch(question -> question.adaptive().isEmpty())
        ? new Selection(MULTIFIDELITY, given.options())
        : given;
  }

  private static boolean usesApproximations(Chosen<ControlVariateStrategy> strategy) {
    return strategy.provider() instanceof AdaptiveMethod method && method.usesApproximations();
  }

  /** The method that chooses the runs from earlier ones, if any does. */
  public Optional<Chosen<AdaptiveMethod>> steering(Chosen<Sampler> sampler) {
    List<Chosen<AdaptiveMethod>> adaptive =
        Stream.<Chosen<?>>concat(questions.stream(), Stream.of(strategy, sampler))
            .flatMap(method -> method.adaptive().stream())
            .toList();
    if (adaptive.size() > 1) {
      throw new InvalidStudyException(
          Scope.key(Sampler.class),
          Wording.list(adaptive.stream().map(Chosen::id).toList())
              + " would each choose the runs; keep one of them"
              + steeringQuestion()
                  .map(question -> ", since `[" + question.id() + "]` has a method of its own")
                  .orElse(""));
    }
    return adaptive.stream().findFirst();
  }

  /** Refuses runs that the strategy cannot average. */
  void checkStrategy(Layout layout, long runs) {
    strategy.provider().check(strategy.setup(), layout, runs);
  }

  /** Whether any analyser gives indices. */
  public boolean givesIndices() {
    return analysers.stream().anyMatch(analyser -> !analyser.id().equals(NONE));
  }

  /**
   * What the one analyser with a pattern of its own makes of the runs. Two such analysers are
   * refused.
   */
  <T> Optional<T> inPattern(
      Scope scope, Function<Chosen<SensitivityAnalyser>, Optional<T>> pattern) {
    Map<String, T> found = new LinkedHashMap<>();
    analysers.forEach(
        analyser -> pattern.apply(analyser).ifPresent(own -> found.put(analyser.id(), own)));
    if (found.size() > 1) {
      throw new InvalidStudyException(
          Scope.key(SensitivityAnalyser.class),
          Wording.list(found.keySet())
              + " each need the runs in a pattern of their own; keep one of them");
    }
    if (!found.isEmpty() && scope.isStochastic()) {
      throw new InvalidStudyException(
          Scope.key(SensitivityAnalyser.class),
          Wording.list(found.keySet())
              + " would take the noise of this stochastic model for effects of its inputs; leave `sensitivity` out, and the default tells the two apart. If the runs have no noise, set `stochastic = false` in [model]");
    }
    return found.values().stream().findFirst();
  }

  /** Whether the surrogate is to learn from one sequence, and be corrected by the runs after it. */
  boolean learnsFirst() {
    return surrogate.trainingLimit() > 0 && !strategy.provider().averages(surrogate.capabilities());
  }

  /** The ids, beside a sampler's. */
  public OutputResult.Methods ids(String sampler) {
    return new OutputResult.Methods(
        sampler,
        fitter.id(),
        strategy.id(),
        analysers.stream().map(Chosen::id).collect(Collectors.joining(", ")));
  }

  /** The same methods with a plan whose predictions are integrated over a study's inputs. */
  public MethodChoice integrating(SurrogatePlan plan, Scope scope) {
    SurrogatePlan integrated = IntegratedPlan.of(plan, fitter.setup(), scope.inputs().joint());
    return new MethodChoice(fitter, integrated, strategy, analysers, questions);
  }

  /**
   * These methods for a plan. Without weights, a surrogate's own intervals hold for a fair sample
   * alone.
   */
  public MethodChoice weighing(Scope scope, RunPlan plan) {
    return (plan.isFair() && plan.nodes().isEmpty()) || surrogate.usesWeights()
        ? this
        : integrating(surrogate, scope);
  }
}
