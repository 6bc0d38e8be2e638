package org.quadrille.report.text;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Text;
import org.quadrille.api.result.Warning;

/** What undermines an answer, in one short sentence. */
public final class Caveats {
  private static final int MOST_CAUSES = 2;
  private static final int MOST_OUTPUTS = 3;

  private Caveats() {}

  /** The sentence for an answer, if any warning undermines what it leads with. */
  public static Optional<Text> of(Answer answer) {
    List<Warning> warnings = answer.result().warnings();
    List<Warning> aside = aside(answer);
    Map<String, Warning> byCode = new LinkedHashMap<>();
    for (Warning warning : warnings) {
      if (warning.gravity() != Warning.Gravity.NOTE && !aside.contains(warning)) {
        byCode.putIfAbsent(warning.code(), warning);
      }
    }
    if (byCode.isEmpty()) {
      return Optional.empty();
    }
    boolean several = answer.result().outputs().size() > 1;
    List<Text> causes =
        byCode.values().stream()
            .sorted(Comparator.comparing(Warning::gravity).reversed())
            .limit(MOST_CAUSES)
            .map(warning -> cause(warning, several))
            .toList();
    int count = warnings.size();
    return Optional.of(
        Text.of(
            "Take care: {} (see the {} below).",
            Text.joined(", and ", causes),
            count == 1 ? "warning" : count + " warnings"));
  }

  /**
   * The warnings about the outputs' means and indices, if what the answer leads with does not rest
   * on those.
   */
  public static List<Warning> aside(Answer answer) {
    return answer.result().warnings().stream()
        .filter(warning -> answer.isSteeredByQuestion() && !warning.outputs().isEmpty())
        .toList();
  }

  static Set<String> codes(List<Warning> warnings) {
    return warnings.stream().map(Warning::code).collect(Collectors.toCollection(HashSet::new));
  }

  private static Text cause(Warning warning, boolean severalOutputs) {
    Text cause =
        warning.cause().isEmpty()
            ? Text.of("there is the warning {}", Text.name(warning.code()))
            : Text.quoting(warning.cause());
    if (!severalOutputs || warning.outputs().isEmpty()) {
      return cause;
    }
    List<Text> outputs = warning.outputs().stream().map(Text::name).toList();
    return Text.of("for {} {}", Text.listed(outputs, MOST_OUTPUTS, "output"), cause);
  }
}
