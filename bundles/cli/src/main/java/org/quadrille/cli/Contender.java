package org.quadrille.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.study.Setting;
import org.quadrille.formats.study.Assignment;

/**
 * One of the methods that are compared.
 *
 * @param settings what it changes in the study
 */
record Contender(String label, List<Setting> settings) {
  private static final List<String> KINDS =
      List.of("sampler", "surrogate", "strategy", "sensitivity");
  private static final Pattern LABELLED =
      Pattern.compile("([^=:]+|[^:{\"]+(?=: )):(.*)", Pattern.DOTALL);
  private static final String AVERAGE = ",surrogate=none,strategy=plain,sensitivity=none";

  /** The study's own method beside the two plain averages. */
  static final List<String> USUAL =
      List.of(
          "random average: sampler=random" + AVERAGE,
          "Sobol' average: sampler=sobol" + AVERAGE,
          "study");

  /** Reads {@code [LABEL:] PART, PART...}; a part is a provider's id, or a key and its value. */
  static Contender parse(String text, List<InstalledProvider> installed) {
    Matcher labelled = LABELLED.matcher(text);
    boolean hasLabel = labelled.matches();
    String source = "--method '" + text + "'";
    List<Setting> settings = new ArrayList<>();
    for (String part : parts(hasLabel ? labelled.group(2) : text)) {
      if (!part.equals("study")) {
        settings.add(
            setting(
                source, part.contains("=") ? part : kindOf(source, part, installed) + "=" + part));
      }
    }
    return new Contender((hasLabel ? labelled.group(1) : text).strip(), List.copyOf(settings));
  }

  /** Whether it has a budget of its own, in place of the comparison's. */
  boolean setsRuns() {
    return settings.stream()
        .anyMatch(setting -> Assignment.parse(setting).key().equals(List.of("runs")));
  }

  /** Splits at the commas that are in no table, list or string. */
  private static List<String> parts(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '"' || c == '\'') {
        quote = c;
      } else if (c == '{' || c == '[') {
        depth++;
      } else if (c == '}' || c == ']') {
        depth--;
      } else if (c == ',' && depth == 0) {
        parts.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    parts.add(text.substring(start).strip());
    return parts;
  }

  private static Setting setting(String source, String assignment) {
    Assignment parsed;
    try {
      parsed = Assignment.parse(Setting.of(assignment));
    } catch (InvalidStudyException wrong) {
      throw new InvalidStudyException(
          source
              + ": cannot read `"
              + assignment
              + "`; write a key and a TOML value, as in sampler={id=\"sobol\",replicates=4}");
    }
    List<String> key = parsed.key();
    if (KINDS.contains(key.get(0))) {
      return new Setting("method." + assignment, source);
    } else if (key.get(0).equals("method") || key.equals(List.of("runs"))) {
      return new Setting(assignment, source);
    }
    throw new InvalidStudyException(
        source
            + ": unknown key `"
            + key.get(0)
            + "`; a method sets `"
            + String.join("`, `", KINDS)
            + "` or `runs`, and an option follows its kind, as in sampler.replicates=4");
  }

  private static String kindOf(String source, String id, List<InstalledProvider> installed) {
    List<String> kinds =
        installed.stream()
            .filter(provider -> provider.descriptor().id().equals(id))
            .map(InstalledProvider::kind)
            .filter(KINDS::contains)
            .distinct()
            .toList();
    if (kinds.isEmpty()) {
      throw new InvalidStudyException(
          source
              + ": no method is called `"
              + id
              + "`; `quadrille list` shows those that are installed");
    } else if (kinds.size() > 1) {
      String choices = String.join("=" + id + " or ", kinds) + "=" + id;
      throw new InvalidStudyException(
          source + ": several kinds have the id `" + id + "`; write " + choices);
    }
    return kinds.get(0);
  }
}
