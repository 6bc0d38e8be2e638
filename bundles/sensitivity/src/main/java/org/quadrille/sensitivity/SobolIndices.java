package org.quadrille.sensitivity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.method.Setup;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.study.Input;

/** Puts the study's names on estimates. */
public final class SobolIndices {
  private SobolIndices() {}

  /** From lists that hold an estimate for each input, and then for each group. */
  public static Indices of(
      Setup setup, List<Estimate> closed, List<Estimate> total, List<Indices.Pair> pairs) {
    Map<String, Estimate> firsts = new LinkedHashMap<>();
    Map<String, Estimate> totals = new LinkedHashMap<>();
    Map<String, Indices.Group> groups = new LinkedHashMap<>();
    int next = 0;
    for (Input input : setup.inputs()) {
      firsts.put(input.name(), closed.get(next));
      totals.put(input.name(), total.get(next++));
    }
    for (String group : setup.groups().keySet()) {
      groups.put(group, new Indices.Group(closed.get(next), total.get(next++)));
    }
    return new Indices(firsts, totals, pairs, groups, Map.of());
  }

  /** Indices that hold other measures alone. */
  public static Indices measures(Map<String, Map<String, Estimate>> measures) {
    return new Indices(Map.of(), Map.of(), List.of(), Map.of(), measures);
  }
}
