package org.quadrille.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.model.Sources;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Warning;
import org.quadrille.models.formula.Formulas;
import org.quadrille.models.formula.Program;

/**
 * Gives a simulator's columns from what it reads, through the study's formulas if there are any.
 */
public abstract class DerivedColumns implements Simulator {
  private final List<String> readings;
  private final List<String> outputs = new ArrayList<>();
  private final Map<String, List<String>> series = new LinkedHashMap<>();
  private final List<String> columns;
  private final Formulas formulas;
  private final Program program;
  private final Policy policy;
  private final Fingerprint content;

  /**
   * For a simulator that gives these quantities, which include the {@link #plainOutputs}.
   *
   * @param content what makes it this model; the subclass's constructor may add to it
   */
  protected DerivedColumns(ModelRequest request, List<Quantity> quantities, Fingerprint content) {
    this.content = content;
    Options options = request.options();
    ModelOptions.checkCount(options, quantities.stream().mapToLong(Quantity::size).sum());
    readings = quantities.stream().flatMap(quantity -> quantity.elements().stream()).toList();
    Set<String> variables = new LinkedHashSet<>();
    request.study().inputs().forEach(input -> variables.add(input.name()));
    for (String reading : readings) {
      if (!variables.add(reading)) {
        throw options.invalid(
            "`" + reading + "` names two of the model's inputs and outputs; rename one");
      }
    }
    formulas = Formulas.parse(formulaTexts(request), request.study().inputs(), quantities);
    for (String output : ModelOptions.outputs(request)) {
      List<String> elements = formulas.elements(output).orElse(null);
      outputs.addAll(elements == null ? List.of(output) : elements);
      if (elements != null) {
        series.put(output, elements);
      }
    }
    ModelOptions.checkCount(options, outputs.size());
    formulas
        .names()
        .forEach(name -> variables.addAll(formulas.elements(name).orElse(List.of(name))));
    Set<String> all = new LinkedHashSet<>(outputs);
    for (String column : request.columns()) {
      if (!variables.contains(column)) {
        throw ModelOptions.unknownColumn(column, variables);
      }
      all.add(column);
    }
    columns = List.copyOf(all);
    program = formulas.compile(columns);
    policy = SimulatorOptions.policy(request);
  }

  /** The study's outputs that no formula gives, and that the simulator therefore must. */
  public static List<String> plainOutputs(ModelRequest request) {
    Set<String> formulas = formulaTexts(request).keySet();
    return ModelOptions.outputs(request).stream().filter(name -> !formulas.contains(name)).toList();
  }

  /** The names of all that the model returns, which must include its {@link #plainOutputs}. */
  public static List<String> returned(ModelRequest request) {
    List<String> outputs = plainOutputs(request);
    List<String> names = request.options().find(SimulatorOptions.RETURNS).orElse(outputs);
    for (String output : outputs) {
      if (!names.contains(output)) {
        throw request
            .options()
            .invalid(
                ModelOptions.OUTPUTS,
                "output `" + output + "` is neither in `returns` nor a formula");
      }
    }
    return names;
  }

  private static Map<String, String> formulaTexts(ModelRequest request) {
    return request.options().find(ModelOptions.FORMULAS).orElse(Map.of());
  }

  @Override
  public final List<String> outputs() {
    return Collections.unmodifiableList(outputs);
  }

  @Override
  public final List<String> columns() {
    return columns;
  }

  @Override
  public final Map<String, List<String>> series() {
    return Collections.unmodifiableMap(series);
  }

  @Override
  public final List<String> readings() {
    return readings;
  }

  @Override
  public final double[][] derive(double[][] inputs, double[][] values) {
    return program.evaluate(
        Stream.of(inputs, values).flatMap(Arrays::stream).toArray(double[][]::new));
  }

  @Override
  public final Policy policy() {
    return policy;
  }

  @Override
  public String fingerprint() {
    return content.finish();
  }

  @Override
  public final Optional<Sources> sources() {
    return content.sources();
  }

  @Override
  public List<Warning> warnings() {
    return content.watched().warnings();
  }

  protected final Fingerprint content() {
    return content;
  }

  /** The study's formulas, of the inputs and then the readings. */
  protected final Formulas formulas() {
    return formulas;
  }

  /** Whether a formula among the columns uses the input at an index. */
  protected final boolean formulasUse(int input) {
    return program.uses(input);
  }
}
