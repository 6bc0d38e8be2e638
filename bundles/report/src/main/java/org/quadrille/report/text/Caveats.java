package org.quadrille.report.text;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Text;
import org.quadrille.api.result.Warning;

/**
 * What undermines an answer, in one short sentence. A warning's message starts with its cause, so
 * its first clause stands for it, a plug-in's too.
 */
public final class Caveats {
  private static final int MOST_CLAUSES = 2;
  private static final int LONGEST_CLAUSE = 100;

  /** These tell how the answer was made, or what its own words say already. */
  private static final Set<String> HARMLESS =
      Set.of(
          "assumed-inputs",
          "constant-output",
          "dependent-inputs",
          "duplicate-runs",
          "durations",
          "hidden-rows",
          "no-mean",
          "noisy-model",
          "provider-shadowed",
          "runs-not-kept",
          "source-changed",
          "thin-tail",
          "unused-approximation",
          "unused-budget");

  /** These can make every number wrong, so they come first. */
  private static final Set<String> GRAVE =
      Set.of(
          "failed-runs",
          "heavy-tail",
          "model-changed",
          "suspect-inputs",
          "suspect-values",
          "unfilled-placeholder",
          "unseen-value");

  private static final List<String> CLAUSE_ENDS =
      List.of(": ", "; ", ". ", "\n", ", so ", ", and ", ", which ", ", whose ", ", but ", ", as ");

  private Caveats() {}

  /** The sentence for an answer, if any warning undermines what it leads with. */
  public static Optional<Text> of(Answer answer) {
    List<Warning> warnings = answer.result().warnings();
    List<Warning> own = answer.failure().map(Finding::warnings).orElse(List.of());
    List<Warning> aside = besideFailure(answer);
    Map<String, Warning> byCode = new LinkedHashMap<>();
    for (Warning warning : warnings) {
      if (own.contains(warning)
          || isIgnoredDependence(answer, warning)
          || !(HARMLESS.contains(warning.code()) || aside.contains(warning))) {
        byCode.putIfAbsent(warning.code(), warning);
      }
    }
    if (byCode.isEmpty()) {
      return Optional.empty();
    }
    List<Text> clauses =
        byCode.values().stream()
            .sorted(Comparator.comparing(warning -> !GRAVE.contains(warning.code())))
            .limit(MOST_CLAUSES)
            .map(Caveats::clause)
            .toList();
    int count = warnings.size();
    return Optional.of(
        Text.of(
            "Take care: {} (see the {} below).",
            Text.joined(", and ", clauses),
            count == 1 ? "warning" : count + " warnings"));
  }

  /**
   * The warnings of a study of failure that concern only the outputs' means and indices, on which
   * its probability does not rest.
   */
  public static List<Warning> besideFailure(Answer answer) {
    if (answer.failure().isEmpty()) {
      return List.of();
    }
    List<Warning> own = answer.failure().get().warnings();
    Set<String> ofOutputs = new HashSet<>();
    answer
        .diagnostics()
        .values()
        .forEach(output -> ofOutputs.addAll(output.conditions().warningCodes()));
    return answer.result().warnings().stream()
        .filter(warning -> ofOutputs.contains(warning.code()) && !own.contains(warning))
        .toList();
  }

  static Set<String> codes(List<Warning> warnings) {
    Set<String> codes = new HashSet<>();
    for (Warning warning : warnings) {
      codes.add(warning.code());
    }
    return codes;
  }

  /** Shapley effects allow for dependent columns, and other indices do not. */
  private static boolean isIgnoredDependence(Answer answer, Warning warning) {
    return warning.code().equals("dependent-inputs")
        && answer.diagnostics().values().stream()
            .allMatch(output -> output.conditions().dependentInputs().isEmpty());
  }

  private static Text clause(Warning warning) {
    String message = warning.message();
    // With several outputs, a message starts with those that it is about.
    Matcher outputs =
        Pattern.compile("(`[^`]*`(?:, `[^`]*`){0,9}(?: and \\d+ more)?): ").matcher(message);
    boolean named = outputs.lookingAt();
    String clause = firstClause(named ? message.substring(outputs.end()) : message);
    return Text.quoting(
        (named ? "for " + outputs.group(1) + " " : "")
            + (clause.isBlank() || clause.length() > LONGEST_CLAUSE
                ? "there is the warning `" + warning.code() + "`"
                : clause));
  }

  private static String firstClause(String message) {
    boolean quoted = false;
    for (int at = 0; at < message.length(); at++) {
      quoted ^= message.charAt(at) == '`';
      for (String end : CLAUSE_ENDS) {
        if (!quoted && message.startsWith(end, at)) {
          return message.substring(0, at);
        }
      }
    }
    return message.endsWith(".") ? message.substring(0, message.length() - 1) : message;
  }
}
