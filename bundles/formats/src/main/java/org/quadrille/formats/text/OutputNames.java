package org.quadrille.formats.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Names;

/** Outputs in messages. The elements of a series are named by their places, such as their times. */
public final class OutputNames {
  private static final Pattern ELEMENT = Pattern.compile("([^`]+)\\[([1-9]\\d{0,8})]");
  private static final Pattern QUOTED = Pattern.compile("`([^`]*)`");
  private static final int MOST_NAMED = 5;

  private OutputNames() {}

  /** Such as "`y` and `v` from time 1 s to time 9 s". */
  public static String listed(Study study, Collection<String> outputs) {
    Map<String, SortedSet<Integer>> elements = new LinkedHashMap<>();
    for (String output : outputs) {
      Matcher element = ELEMENT.matcher(output);
      if (element.matches()) {
        elements
            .computeIfAbsent(element.group(1), name -> new TreeSet<>())
            .add(Integer.parseInt(element.group(2)) - 1);
      } else {
        elements.putIfAbsent(output, new TreeSet<>());
      }
    }
    List<String> items = new ArrayList<>();
    elements.forEach((name, at) -> items.add("`" + name + "`" + places(study, name, at)));
    return Wording.and(items, MOST_NAMED);
  }

  /** A message, with those of these outputs that it has in backticks named in the same way. */
  public static String within(String message, Study study, Collection<String> outputs) {
    return QUOTED
        .matcher(message)
        .replaceAll(
            name ->
                Matcher.quoteReplacement(
                    outputs.contains(name.group(1))
                        ? listed(study, List.of(name.group(1)))
                        : name.group()));
  }

  private static String places(Study study, String series, SortedSet<Integer> at) {
    Names names = new Names(study);
    if (at.size() < 2) {
      return at.isEmpty() ? "" : " at " + names.place(series, at.first());
    }
    String some = at.last() - at.first() < at.size() ? "" : " at " + at.size() + " places";
    return some
        + " from "
        + names.place(series, at.first())
        + " to "
        + names.place(series, at.last());
  }
}
