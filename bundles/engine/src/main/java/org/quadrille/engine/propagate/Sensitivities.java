package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.plan.Chosen;
import org.quadrille.engine.plan.MethodChoice;

/** One output's analysers, and what they find together. */
final class Sensitivities {
  private final List<Accumulator<Indices>> accumulators = new ArrayList<>();
  private boolean restOnSurrogate;

  Sensitivities(
      MethodChoice methods,
      Map<String, Supplier<Accumulator<Indices>>> readers,
      OutputEvidence evidence) {
    for (Chosen<SensitivityAnalyser> analyser : methods.analysers()) {
      Supplier<Accumulator<Indices>> reader = readers.get(analyser.id());
      boolean needy = !analyser.provider().needs().isEmpty();
      if (reader != null) {
        accumulators.add(reader.get());
      } else if (evidence.surrogate().isPresent() || !needy) {
        accumulators.add(analyser.provider().start(analyser.setup(), evidence));
        restOnSurrogate |= needy;
      }
    }
  }

  void add(Block block) {
    accumulators.forEach(accumulator -> accumulator.add(block));
  }

  /** Whether any of them reads its indices off the surrogate. */
  boolean restOnSurrogate() {
    return restOnSurrogate;
  }

  List<Finding<Indices>> findings() {
    return accumulators.stream().map(Accumulator::estimate).toList();
  }

  /**
   * The first Sobol' indices stand as such; those of a later analyser become measures under its id.
   */
  static Indices merged(List<Finding<Indices>> findings) {
    Indices sobol = Indices.NONE;
    Map<String, Map<String, Estimate>> measures = new LinkedHashMap<>();
    for (Finding<Indices> finding : findings) {
      Indices own = finding.value();
      Map<String, Map<String, Estimate>> added = new LinkedHashMap<>(own.measures());
      if (sobol.first().isEmpty() && sobol.total().isEmpty() && sobol.groups().isEmpty()) {
        sobol = own;
      } else {
        added.put(finding.method() + ".first", own.first());
        added.put(finding.method() + ".total", own.total());
        added.values().removeIf(Map::isEmpty);
      }
      added.forEach(
          (name, measure) ->
              measures.put(
                  measures.containsKey(name) ? finding.method() + "." + name : name, measure));
    }
    return new Indices(sobol.first(), sobol.total(), sobol.second(), sobol.groups(), measures);
  }

  static String ids(List<Finding<Indices>> findings) {
    return findings.isEmpty()
        ? MethodChoice.NONE
        : findings.stream().map(Finding::method).collect(Collectors.joining(", "));
  }

  /** Adds what each analyser says of its own work. */
  static void addDetails(List<Finding<Indices>> findings, OutputDraft draft) {
    for (int k = 0; k < findings.size(); k++) {
      draft.detail(
          k == 0 ? "sensitivity" : "sensitivity." + findings.get(k).method(),
          findings.get(k).details());
    }
  }
}
