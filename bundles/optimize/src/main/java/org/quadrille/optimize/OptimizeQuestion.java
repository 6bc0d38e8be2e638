package org.quadrille.optimize;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Failure;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.study.Table;

/** What is the cheapest design that is safe enough? */
@Component(service = Question.class)
@ProviderId(OptimizeQuestion.KEY)
@ServiceProvider(value = Question.class, resolution = Resolution.OPTIONAL)
public final class OptimizeQuestion implements Question, AdaptiveMethod {
  static final String KEY = "optimize";

  static final Option<String> MINIMIZE =
      Option.text("minimize", "a formula of the design, and of statistics such as mean(y)");
  static final Option<String> MAXIMIZE = Option.text("maximize", "the same, to make large");
  static final Option<List<String>> SUBJECT_TO =
      Option.of(
          "subject_to",
          "the constraints",
          "a list of inequalities, such as [\"probability(margin < 0) <= 1e-3\"]",
          Data.EMPTY.with("type", "array").with("items", Data.EMPTY.with("type", "string")),
          value ->
              value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)
                  ? Optional.of(list.stream().map(String::valueOf).toList())
                  : Optional.empty());
  static final Option<Data> VARY =
      Option.of(
          "vary",
          "by input: `low` and `high`, or `values`; `scale` to scale its distribution; `today` for a named choice",
          "a table for each input, such as t = { low = 6, high = 20 }",
          Data.EMPTY
              .with("type", "object")
              .with("additionalProperties", Data.EMPTY.with("type", "object")),
          value ->
              value instanceof Map<?, ?> table
                      && !table.isEmpty()
                      && table.values().stream().allMatch(Map.class::isInstance)
                  ? Optional.of(Data.of(table))
                  : Optional.empty());
  static final Option<Integer> BATCH =
      Option.integer("batch", "how many runs to make at once, as on a cluster", 1, 256);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        KEY,
        "the best design that meets its constraints; the runs go where they decide that",
        MINIMIZE,
        MAXIMIZE,
        SUBJECT_TO,
        VARY,
        BATCH);
  }

  @Override
  public Study complete(
      Study study, Options options, BiFunction<String, List<String>, Table> tables) {
    if (Stream.of(study.surrogate(), study.strategy(), study.sensitivity())
            .flatMap(Optional::stream)
            .anyMatch(named -> !named.id().equals("none"))
        || study.reliability().isPresent()) {
      throw new InvalidStudyException(
          List.of("method"), "`[optimize]` has a method of its own; leave out `[method]`");
    }
    StudyBuilder builder = study.toBuilder().surrogate(Selection.of("none"));
    for (Variable variable : VaryTable.read(study, options.get(VARY))) {
      builder.replaceInput(variable.name(), Varied.of(variable));
    }
    return builder.build();
  }

  @Override
  public void check(ExperimentContext context) {
    Study study = context.study();
    if (study.tolerance().isPresent()
        || study.tolerance(KEY).isPresent()
        || study.tolerance(Failure.KEY).isPresent()) {
      throw new InvalidStudyException(
          List.of("tolerance"), "`[optimize]` has no `tolerance`; limit it with `runs`");
    }
    Problem.of(context);
  }

  @Override
  public boolean wantsOutputs() {
    return false;
  }

  @Override
  public Set<String> uses() {
    return Set.of(Failure.KEY);
  }

  @Override
  public Experiment start(ExperimentContext context) {
    return OptimizeExperiment.start(Problem.of(context));
  }
}
