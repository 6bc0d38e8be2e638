package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes a formula apart at its top level. The formulas' own parser reads the pieces. */
final class FormulaText {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"[^\"]*+\"|'[^']*+'|(?<name>`[^`]++`|[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*+(?:\\[[0-9]++])?)(?<call>\\s*+\\()?"
              + "|[0-9.]++(?:[eE][+-]?[0-9]++)?|[<>=!]=|\\S");

  private FormulaText() {}

  /** Two sides and what stands between them. */
  record Inequality(String left, String operator, String right) {
    /** 1 if the left side is to be the smaller, and else -1. */
    double sign() {
      return operator.startsWith("<") ? 1 : -1;
    }

    boolean isStrict() {
      return operator.length() == 1;
    }

    Inequality mirrored() {
      String turned = (sign() > 0 ? ">" : "<") + operator.substring(1);
      return new Inequality(/* left= */ right, turned, /* right= */ left);
    }

    Inequality negated() {
      return new Inequality(left, (sign() > 0 ? ">" : "<") + (isStrict() ? "=" : ""), right);
    }
  }

  /** A function's call, which takes up the text from its start to its end. */
  record Call(String function, List<String> arguments, int start, int end) {}

  static Optional<Inequality> inequality(String text) {
    List<MatchResult> found = atTop(text, 0, "[<>]=?");
    return found.size() != 1 || !found.get(0).group().matches("[<>]=?")
        ? Optional.empty()
        : Optional.of(
            new Inequality(
                text.substring(0, found.get(0).start()).strip(),
                found.get(0).group(),
                text.substring(found.get(0).end()).strip()));
  }

  /** The calls of some functions, but for those within them and those that are never closed. */
  static List<Call> calls(String text, Collection<String> functions) {
    List<Call> calls = new ArrayList<>();
    Matcher token = TOKEN.matcher(text);
    for (int from = 0; token.find(from); ) {
      from = token.end();
      if (token.group("call") != null && functions.contains(token.group("name"))) {
        List<String> arguments = new ArrayList<>();
        int begin = from;
        for (MatchResult mark : atTop(text, from, ",")) {
          arguments.add(text.substring(begin, mark.start()).strip());
          begin = mark.end();
          if (mark.group().equals(")")) {
            calls.add(new Call(token.group("name"), arguments, token.start(), begin));
            from = begin;
          }
        }
      }
    }
    return calls;
  }

  /** The call that is the whole of a text. */
  static Optional<Call> whole(String text, Collection<String> functions) {
    return calls(text, functions).stream()
        .filter(call -> call.start == 0 && call.end == text.length())
        .findFirst();
  }

  /** The names that it uses, and that are no functions. */
  static List<String> names(String text) {
    List<String> names = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group("name") != null && token.group("call") == null) {
        names.add(token.group("name").replace("`", ""));
      }
    }
    return names;
  }

  /** The wanted symbols outside all brackets, up to and with a bracket that closes too many. */
  private static List<MatchResult> atTop(String text, int from, String wanted) {
    List<MatchResult> found = new ArrayList<>();
    Matcher token = TOKEN.matcher(text).region(from, text.length());
    for (int depth = 0; depth >= 0 && token.find(); ) {
      depth +=
          token.group("call") != null || token.group().equals("(")
              ? 1
              : token.group().equals(")") ? -1 : 0;
      if (depth < 0 || (depth == 0 && token.group().matches(wanted))) {
        found.add(token.toMatchResult());
      }
    }
    return found;
  }
}
