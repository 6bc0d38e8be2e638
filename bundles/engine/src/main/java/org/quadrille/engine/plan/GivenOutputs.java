package org.quadrille.engine.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrille.api.result.Warning;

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
}
