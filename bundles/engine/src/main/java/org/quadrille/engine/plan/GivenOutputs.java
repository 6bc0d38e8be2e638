package org.quadrille.engine.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.schedule.RunBlock;

/**
 * What runs that were made elsewhere gave.
 *
 * @param outputs the names of the columns to analyse
 * @param columns those, and any that a surrogate may ask for; NaN marks a failed or missing run
 * @param warnings what was noticed in reading them, for the result
 */
public record GivenOutputs(
    List<String> outputs, Map<String, double[]> columns, List<Warning> warnings) {
  private static final Pattern ELEMENT = Pattern.compile("(.+)\\[\\d+]");

  /** The vector outputs, each with its elements, which are named as in u[1] and u[2]. */
  public Map<String, List<String>> series() {
    Map<String, List<String>> series = new LinkedHashMap<>();
    for (String output : outputs) {
      Matcher element = ELEMENT.matcher(output);
      if (element.matches()) {
        series.computeIfAbsent(element.group(1), name -> new ArrayList<>()).add(output);
      }
    }
    series.values().removeIf(elements -> elements.size() < 2);
    return series;
  }

  /** The runs at some points, with these further columns for the surrogate. */
  public RunBlock at(double[][] inputs, List<String> extras) {
    return new RunBlock(0, inputs, named(outputs), named(extras));
  }

  /** The columns of these names. */
  public double[][] named(List<String> names) {
    for (String name : names) {
      if (!columns.containsKey(name)) {
        throw new InvalidStudyException("the table has no column `" + name + "`");
      }
    }
    return names.stream().map(columns::get).toArray(double[][]::new);
  }
}
