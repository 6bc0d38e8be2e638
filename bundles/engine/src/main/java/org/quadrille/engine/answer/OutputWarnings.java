package org.quadrille.engine.answer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.formats.text.OutputNames;

/** The outputs' own warnings, as the result lists them. */
final class OutputWarnings {
  private static final int MOST_OF_A_CODE = 4;

  private OutputWarnings() {}

  /**
   * With several outputs, each warning names those that it is about, and a crowd of them is
   * counted.
   */
  static List<Warning> grouped(Study study, Map<String, List<Warning>> byOutput) {
    Map<String, Map<Warning, List<String>>> byCode = new LinkedHashMap<>();
    byOutput.forEach(
        (output, warnings) -> {
          for (Warning warning : warnings) {
            byCode
                .computeIfAbsent(warning.code(), code -> new LinkedHashMap<>())
                .computeIfAbsent(warning, same -> new ArrayList<>())
                .add(output);
          }
        });
    List<Warning> grouped = new ArrayList<>();
    for (Map<Warning, List<String>> alike : byCode.values()) {
      List<Warning> distinct = List.copyOf(alike.keySet());
      for (Warning warning : distinct.subList(0, Math.min(MOST_OF_A_CODE, distinct.size()))) {
        List<String> outputs = Objects.requireNonNull(alike.get(warning));
        String names = byOutput.size() == 1 ? "" : OutputNames.listed(study, outputs) + ": ";
        grouped.add(about(warning, names + warning.message(), outputs));
      }
      List<String> rest =
          alike.values().stream().skip(MOST_OF_A_CODE).flatMap(List::stream).distinct().toList();
      if (!rest.isEmpty()) {
        grouped.add(about(distinct.get(0), "likewise " + OutputNames.listed(study, rest), rest));
      }
    }
    return grouped;
  }

  private static Warning about(Warning warning, String message, List<String> outputs) {
    return new Warning(warning.code(), message, warning.gravity(), warning.cause(), outputs);
  }
}
