package org.quadrille.calibration;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;

/** Which parameters agree with the measurements? */
@Component(service = Question.class)
@ProviderId(CalibrationQuestion.KEY)
@ServiceProvider(value = Question.class, resolution = Resolution.OPTIONAL)
public final class CalibrationQuestion implements Question, AdaptiveMethod {
  static final String KEY = "calibration";
  static final String POSTERIOR = "posterior.csv";
  static final String FITTED = "fitted.csv";

  static final Option<Object> DATA =
      Option.of(
          "data",
          "the measurements, with a column for each measured output under that output's name",
          "a file's name, or a table with a list for each column",
          Data.EMPTY.with("type", List.of("string", "object")),
          value ->
              Optional.of(value)
                  .filter(given -> given instanceof String || given instanceof Map<?, ?>));
  static final Option<List<String>> CONDITIONS =
      names("conditions", "the columns that the model gets as inputs");
  static final Option<String> AT =
      Option.text("at", "the column that places a row on a series' axis; else row i is element i");
  static final Option<List<String>> IGNORE = names("ignore", "columns of the data to leave out");
  static final Option<Data> NOISE =
      Option.of(
          "noise",
          "by output: `sd` (a number, a column or a prior), `scale` (linear or log) and `correlation`; by default they are learnt",
          "a table for each output, such as strain = { sd = 0.002 }",
          Data.EMPTY
              .with("type", "object")
              .with("additionalProperties", Data.EMPTY.with("type", "object")),
          value ->
              value instanceof Map<?, ?> table
                      && table.values().stream().allMatch(Map.class::isInstance)
                  ? Optional.of(Data.of(table))
                  : Optional.empty());
  static final Option<Integer> BATCH =
      Option.integer(
          "batch", "how many sets of parameters to run at once, as on a cluster", 1, 256);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        KEY,
        "which parameters agree with measurements; the runs go where the posterior lies",
        DATA,
        CONDITIONS,
        AT,
        IGNORE,
        NOISE,
        BATCH);
  }

  @Override
  public Study complete(
      Study study, Options options, BiFunction<String, List<String>, Table> tables) {
    if (Stream.of(study.surrogate(), study.strategy(), study.sensitivity())
        .flatMap(Optional::stream)
        .anyMatch(named -> !named.id().equals("none"))) {
      throw new InvalidStudyException(
          List.of("method"),
          "`[calibration]` has a method of its own; leave out `[method]`, and get indices from a study whose inputs are the columns of "
              + POSTERIOR);
    }
    return DataColumns.of(study, options, tables)
        .addedTo(JointPrior.inPlace(study))
        .surrogate(Selection.of("none"))
        .build();
  }

  @Override
  public void check(ExperimentContext context) {
    if (context.study().tolerance().isPresent() || context.study().tolerance(KEY).isPresent()) {
      throw new InvalidStudyException(
          List.of("tolerance"), "`[calibration]` has no `tolerance`; limit it with `runs`");
    }
  }

  @Override
  public boolean wantsOutputs() {
    return false;
  }

  @Override
  public List<String> files() {
    return List.of(POSTERIOR, FITTED);
  }

  @Override
  public Experiment start(ExperimentContext context) {
    // A saved study is not completed again.
    Problem problem =
        Problem.of(context.with(JointPrior.inPlace(context.study()), context.setup().options()));
    return context
        .formula()
        .<Experiment>map(
            model -> new FormulaExperiment(problem, new FormulaResponse(problem, model)))
        .orElseGet(() -> new EmulatorExperiment(problem));
  }

  private static Option<List<String>> names(String name, String help) {
    return Option.of(
        name,
        help,
        "a list of columns' names",
        Data.EMPTY.with("type", "array").with("items", Data.EMPTY.with("type", "string")),
        value ->
            value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)
                ? Optional.of(list.stream().map(String::valueOf).distinct().toList())
                : Optional.empty());
  }
}
