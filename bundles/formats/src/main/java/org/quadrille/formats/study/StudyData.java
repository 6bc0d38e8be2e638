package org.quadrille.formats.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;

/**
 * The question that a study asks, as the tables of its file: all but its model, its budget and how
 * runs are made.
 */
public final class StudyData {
  private StudyData() {}

  /** One input's table, with its label and its count of measurements. */
  public static Data input(Study study, Input input) {
    Data table =
        labelled(
            DistributionTables.toData(input.distribution()),
            study.inputLabels().getOrDefault(input.name(), Label.NONE));
    Measurements measured = study.measurements().get(input.name());
    return measured == null
        ? table
        : withMeasurements(
            table, new MeasuredInput(input.distribution(), measured, study.sample(input.name())));
  }

  /** An input's table, with the keys that tell what its distribution rests on. */
  public static Data withMeasurements(Data table, MeasuredInput input) {
    Data sample =
        input
            .sample()
            .histogram()
            .map(seen -> Data.EMPTY.with("edges", seen.edges()).with("weights", seen.weights()))
            .orElse(Data.EMPTY);
    sample = input.measurements().familyKnown() ? sample.with("family_known", true) : sample;
    Data counted = table.with("measurements", input.measurements().count());
    return sample.asMap().isEmpty() ? counted : counted.with("sample", sample);
  }

  /** The {@code [inputs]} table. */
  public static Data inputs(Study study) {
    Map<String, Data> inputs = new LinkedHashMap<>();
    study.inputs().forEach(input -> inputs.put(input.name(), input(study, input)));
    return Data.of(inputs);
  }

  /** The other keys and tables. */
  public static Data besideInputs(Study study) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("title", study.title());
    study.seed().ifPresent(seed -> keys.put("seed", seed));
    keys.put("confidence", study.confidence());
    keys.put("quantiles", study.quantiles());
    keys.put("limits", study.limits());
    keys.put("groups", study.groups());
    keys.put("outputs", labels(study.outputLabels()).asMap());
    study.correlation().ifPresent(correlation -> keys.put("correlation", correlation(correlation)));
    keys.values().removeIf(Map.of()::equals);
    keys.putAll(study.questions());
    study.stochastic().ifPresent(noisy -> keys.put("model", Map.of(StudyTables.STOCHASTIC, noisy)));
    return Data.of(keys);
  }

  /** The {@code [correlation]} table. */
  public static Data correlation(Correlation correlation) {
    Selection copula = correlation.copula();
    return Data.EMPTY
        .with("measure", Option.word(correlation.measure()))
        .with(
            "copula",
            copula.options().isEmpty()
                ? copula.id()
                : Data.of(copula.options()).with("id", copula.id()))
        .with(
            "pairs",
            correlation.pairs().stream()
                .map(pair -> List.of(pair.one(), pair.other(), pair.value()))
                .toList());
  }

  /** Some labels, by name. */
  public static Data labels(Map<String, Label> labels) {
    Map<String, Data> tables = new LinkedHashMap<>();
    labels.forEach((name, label) -> tables.put(name, labelled(Data.EMPTY, label)));
    return Data.of(tables);
  }

  private static Data labelled(Data table, Label label) {
    Data with = label.unit().isEmpty() ? table : table.with("unit", label.unit());
    Data both = label.text().isEmpty() ? with : with.with("label", label.text());
    if (label.axis().isEmpty()) {
      return both;
    }
    Label.Axis axis = label.axis().get();
    Data named = labelled(Data.EMPTY, Label.of(axis.text(), axis.unit()));
    return both.with("axis", named.with("start", axis.start()).with("step", axis.step()));
  }
}
