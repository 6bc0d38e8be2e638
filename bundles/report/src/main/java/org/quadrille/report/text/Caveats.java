package org.quadrille.report.text;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Text;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.text.OutputNames;

/** What undermines an answer, in one short sentence. */
public final class Caveats {
  private static final int MOST_CAUSES = 2;

  private Caveats() {}

  /** The sentence for an answer, if any warning undermines what it leads with. */
  public static Optional<Text> of(Answer answer) {
    List<Warning> warnings = answer.result().warnings();
    List<Warning> aside = aside(answer);
    List<Warning> grave =
        warnings.stream()
            .filter(
                warning -> warning.gravity() != Warning.Gravity.NOTE && !aside.contains(warning))
            .toList();
    if (grave.isEmpty()) {
      return Optional.empty();
    }

    List<Text> causes =
        grouped(grave).stream().limit(MOST_CAUSES).map(alike -> cause(answer, alike)).toList();

    return Optional.of(
        Text.of(
            "Take care: {} (see the {} below).",
            Text.joined(", and ", causes),
            warnings.size() == 1 ? "warning" : "warnings"));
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

  /** The warnings of each code together, the gravest first. */
  public static List<List<Warning>> grouped(List<Warning> warnings) {
    return List.copyOf(
        warnings.stream()
            .sorted(Comparator.comparing(Warning::gravity).reversed())
            .collect(Collectors.groupingBy(Warning::code, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /** The outputs that some warnings are about; none if one concerns the whole study. */
  public static List<String> outputs(List<Warning> alike) {
    return alike.stream().anyMatch(warning -> warning.outputs().isEmpty())
        ? List.of()
        : alike.stream().flatMap(warning -> warning.outputs().stream()).toList();
  }

  private static Text cause(Answer answer, List<Warning> alike) {
    Warning first = alike.get(0);
    String cause =
        first.cause().isEmpty() ? "there is the warning `" + first.code() + "`" : first.cause();
    return Text.quoting(
        answer.result().outputs().size() < 2 || outputs(alike).isEmpty()
            ? cause
            : "for " + OutputNames.listed(answer.study(), outputs(alike)) + ", " + cause);
  }
}
