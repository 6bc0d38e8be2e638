package org.quadrille.optimize;

import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.model.Runs;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.formats.text.Wording;
import org.quadrille.models.formula.Formulas;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.reliability.LimitState;

/** The columns that the processes learn: the outputs, and then the formulas inside statistics. */
final class Responses {
  private static final Pattern KINK =
      Pattern.compile("[<>=]|\\b(abs|min|max|if|floor|ceil|sign|mod)\\s*\\(");

  private final ExperimentContext context;
  private final Map<String, KinkedFormula> kinked = new HashMap<>();
  private final List<String> outputs;
  private final Map<String, UnaryOperator<double[][]>> formulas = new LinkedHashMap<>();

  Responses(ExperimentContext context) {
    this.context = context;
    this.outputs =
        context.outputs().isEmpty() ? context.study().statedOutputs() : context.outputs();
  }

  List<String> outputs() {
    return outputs;
  }

  /** The column of a formula of a run's inputs and outputs. */
  int column(String text) {
    if (outputs.contains(text)) {
      return outputs.indexOf(text);
    } else if (!outputs.isEmpty() && !formulas.containsKey(text)) {
      // A series may show its length only in the first run, and the study then starts again.
      List<String> awaited =
          FormulaText.names(text).stream()
              .filter(
                  name ->
                      name.endsWith("]") && outputs.contains(name.replaceFirst("\\[\\d+]$", "")))
              .distinct()
              .toList();
      UnaryOperator<double[][]> formula =
          compile(
              text,
              Stream.of(context.study().inputs().stream(), numbers(outputs), numbers(awaited))
                  .flatMap(part -> part)
                  .toList());
      formulas.put(
          text,
          awaited.isEmpty()
              ? formula
              : any -> {
                throw new InvalidStudyException(
                    List.of(OptimizeQuestion.KEY),
                    "there is no output "
                        + Wording.list(awaited)
                        + ", since the model gives no such series");
              });
    }
    return outputs.size() + List.copyOf(formulas.keySet()).indexOf(text);
  }

  /** The mean or the standard deviation of such a formula. */
  Statistic moment(Statistic.Kind kind, String text) {
    int column = column(text);
    List<String> named =
        FormulaText.names(text).stream().filter(outputs::contains).distinct().toList();
    boolean readsSeries =
        FormulaText.names(text).stream().anyMatch(name -> outputs.contains(name + "[1]"));
    if (named.isEmpty() || readsSeries || column < outputs.size() || !KINK.matcher(text).find()) {
      return Statistic.of(kind, text, column, 0.5);
    }
    UnaryOperator<double[][]> whole = Objects.requireNonNull(formulas.get(text));
    BiFunction<double[][], double[][], double[]> function =
        (inputs, own) -> {
          // No other output is read, so any column will do in its place.
          Stream<double[]> all =
              outputs.stream().map(name -> own[Math.max(0, named.indexOf(name))]);
          return whole.apply(withInputs(inputs, all))[0];
        };
    return Statistic.of(
        kind,
        kinked.computeIfAbsent(text, key -> new KinkedFormula(column, function)),
        named.stream()
            .map(name -> new LimitState.Limit(name, outputs.indexOf(name), Double.NaN, 1))
            .toList());
  }

  /** Some runs, with all the columns. */
  Runs of(Runs runs) {
    List<double[]> own = List.of(runs.outputs()).subList(0, outputs.size());
    double[][] all = withInputs(runs.inputs(), own.stream());
    return new Runs(
        runs.first(),
        runs.inputs(),
        Stream.concat(
                own.stream(), formulas.values().stream().map(formula -> formula.apply(all)[0]))
            .toArray(double[][]::new));
  }

  /** A column for each of the study's inputs, from those that vary, and then the outputs'. */
  private double[][] withInputs(double[][] values, Stream<double[]> ofOutputs) {
    Iterator<double[]> varying = List.of(values).iterator();
    Set<String> columns =
        context.setup().inputs().stream().map(Input::name).collect(Collectors.toSet());
    Stream<double[]> inputs =
        context.study().inputs().stream()
            .map(
                input ->
                    columns.contains(input.name())
                        ? varying.next()
                        : Vectors.filled(
                            values[0].length, Marginal.of(input.distribution()).mean()));
    return Stream.concat(inputs, ofOutputs).toArray(double[][]::new);
  }

  /** A formula as a function of a column for each of some names. */
  static UnaryOperator<double[][]> compile(String text, List<Input> names) {
    String key = "[" + OptimizeQuestion.KEY + "]";
    return Formulas.parse(Map.of(key, text), names, List.of()).compile(List.of(key))::evaluate;
  }

  static Stream<Input> numbers(Collection<String> names) {
    return names.stream().map(name -> new Input(name, new Distribution.Constant(0)));
  }
}
