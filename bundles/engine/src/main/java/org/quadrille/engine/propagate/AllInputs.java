package org.quadrille.engine.propagate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.engine.plan.MethodChoice;

/** Puts the constants, which no analyser sees, back among the indices, in the study's order. */
final class AllInputs {
  private static final Estimate ZERO = Estimate.exact(0);

  private AllInputs() {}

  /** The estimates of an output that is constant, or with NaN of one of which nothing is known. */
  static OutputResult without(
      Study study,
      OutputResult.Methods chosen,
      double constant,
      Optional<OutputResult.Exceedance> exceedance) {
    Estimate value = Estimate.exact(constant);
    return new OutputResult(
        new OutputResult.Methods(chosen.sampler(), MethodChoice.NONE, "plain", MethodChoice.NONE),
        value,
        value.isDefined() ? ZERO : value,
        Double.NaN,
        study.quantiles().stream()
            .map(probability -> new OutputResult.Quantile(probability, value))
            .toList(),
        exceedance,
        chosen.sensitivity().equals(MethodChoice.NONE) ? Indices.NONE : undefined(study),
        Data.EMPTY);
  }

  static Indices complete(Study study, Indices found) {
    if (found.equals(Indices.NONE)) {
      return undefined(study);
    }
    Map<String, Map<String, Estimate>> measures = new LinkedHashMap<>(found.measures());
    measures.replaceAll(
        (name, measure) -> study.groups().isEmpty() ? byInput(study, measure) : measure);
    Map<String, Indices.Group> groups = new LinkedHashMap<>();
    Set<String> constants =
        study.inputs().stream()
            .filter(input -> !input.varies())
            .map(Input::name)
            .collect(Collectors.toSet());
    for (Map.Entry<String, List<String>> group : study.groups().entrySet()) {
      if (found.groups().containsKey(group.getKey())) {
        groups.put(group.getKey(), found.groups().get(group.getKey()));
      } else if (constants.containsAll(group.getValue())) {
        groups.put(group.getKey(), new Indices.Group(ZERO, ZERO));
      }
    }
    return new Indices(
        byInput(study, found.first()),
        byInput(study, found.total()),
        found.second(),
        groups,
        measures);
  }

  private static Indices undefined(Study study) {
    Map<String, Estimate> inputs = new LinkedHashMap<>();
    study.inputs().forEach(input -> inputs.put(input.name(), Estimate.UNDEFINED));
    Map<String, Indices.Group> groups = new LinkedHashMap<>();
    Indices.Group unknown = new Indices.Group(Estimate.UNDEFINED, Estimate.UNDEFINED);
    study.groups().keySet().forEach(name -> groups.put(name, unknown));
    return new Indices(inputs, inputs, List.of(), groups, Map.of());
  }

  private static Map<String, Estimate> byInput(Study study, Map<String, Estimate> found) {
    Map<String, Estimate> all = new LinkedHashMap<>();
    for (Input input : found.isEmpty() ? List.<Input>of() : study.inputs()) {
      all.put(
          input.name(),
          found.getOrDefault(input.name(), input.varies() ? Estimate.UNDEFINED : ZERO));
    }
    return all;
  }
}
