package org.quadrille.engine.inputs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Input;
import org.quadrille.formats.study.JointValues;
import org.quadrille.numerics.joint.CopulaBlock;
import org.quadrille.numerics.joint.RowBlock;

/** The inputs that are drawn together, as the rows of a table. */
final class JointRows {
  private JointRows() {}

  /** A block for each table that gives several inputs by its rows. */
  static List<RowBlock> blocks(List<Input> varying, List<CopulaBlock> correlated) {
    Map<String, Map<Integer, double[]>> groups = new LinkedHashMap<>();
    for (int j = 0; j < varying.size(); j++) {
      if (varying.get(j).distribution() instanceof JointValues column) {
        groups
            .computeIfAbsent(column.group(), key -> new LinkedHashMap<>())
            .put(j, column.rows().stream().mapToDouble(x -> x).toArray());
      }
    }
    List<RowBlock> blocks = new ArrayList<>();
    for (Map<Integer, double[]> group : groups.values()) {
      if (group.values().stream().mapToInt(rows -> rows.length).distinct().count() > 1) {
        throw new InvalidStudyException(
            List.of("inputs"), "joint inputs must each have one of `values` for every row");
      } else if (correlated.stream()
          .anyMatch(block -> !Collections.disjoint(block.inputs(), group.keySet()))) {
        throw new InvalidStudyException(
            List.of("correlation"),
            "joint inputs get their dependence from their rows; leave them out of `[correlation]`");
      } else if (group.size() > 1) {
        blocks.add(
            RowBlock.ofAll(List.copyOf(group.keySet()), group.values().toArray(double[][]::new)));
      }
    }
    return blocks;
  }
}
