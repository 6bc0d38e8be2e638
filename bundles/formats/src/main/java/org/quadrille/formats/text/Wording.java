package org.quadrille.formats.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Users' words in messages. */
public final class Wording {
  private static final int LONGEST = 80;
  private static final int MOST_LISTED = 12;

  private Wording() {}

  /** Some text in backticks, shortened, and with no character that would steer a terminal. */
  public static String quoted(String text) {
    String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return "`" + shown.replaceAll("\\p{Cc}", " ") + "`";
  }

  /** Some names as "`a`, `b` and `c`"; a long list is cut short. */
  public static String list(Collection<String> names) {
    return names.isEmpty()
        ? "none"
        : and(names.stream().map(Wording::quoted).toList(), MOST_LISTED);
  }

  /** Some items as "a, b and c", or as "a, b and 3 more". */
  static String and(List<String> items, int most) {
    int last = items.size() - 1;
    return last < 1 || last >= most
        ? firstFew(items, most)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** The first few of some items as "a, b and 3 more". */
  public static String firstFew(Collection<String> items, int most) {
    return items.stream().limit(most).collect(Collectors.joining(", "))
        + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
  }

  /** The first few of some names as "`a`, `b` and 3 more". */
  public static String firstNames(Collection<String> names, int most) {
    return firstFew(names.stream().map(name -> "`" + name + "`").toList(), most);
  }

  /** A count with its noun, such as "1 row" or "1,200 rows". */
  public static String count(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as "1,024". A formatter would load the locales, which slows a short command. */
  public static String grouped(long count) {
    StringBuilder digits = new StringBuilder().append(count);
    int first = count < 0 ? 1 : 0;
    for (int at = digits.length() - 3; at > first; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** A finite number in the fewest digits that give it back, and with no exponent. */
  public static String decimal(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** A number in the fewest digits that give it back, in a form that TOML reads too. */
  public static String number(double value) {
    boolean whole = Math.abs(value) < 1e7 && value == Math.rint(value);
    return whole
        ? Long.toString((long) value)
        : NumberOutput.toString(value, true).replace(".0E", "E").replace('E', 'e');
  }

  /** " (did you mean `x`?)" when a known word is a slip away, and otherwise nothing. */
  public static String suggestion(String word, Collection<String> known) {
    int slips = word.length() < 3 ? 0 : word.length() < 6 ? 1 : 2;
    return nearest(word, known, slips)
        .map(near -> " (did you mean " + quoted(near) + "?)")
        .orElse("");
  }

  /** The known word that differs least from a word, whatever their case, within so many slips. */
  public static Optional<String> nearest(String word, Collection<String> known, int slips) {
    if (word.length() > LONGEST) {
      return Optional.empty();
    }
    int least = slips + 1;
    String nearest = null;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - word.length()) < least) {
        int distance = distance(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          nearest = candidate;
        }
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** Levenshtein's distance, in which two neighbours that changed places are one slip. */
  private static int distance(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    int[] before = row;
    for (int i = 0; i < one.length(); i++) {
      int[] next = new int[row.length];
      next[0] = i + 1;
      for (int j = 0; j < other.length(); j++) {
        int replaced = row[j] + (one.charAt(i) == other.charAt(j) ? 0 : 1);
        boolean swapped =
            i > 0
                && j > 0
                && one.charAt(i) == other.charAt(j - 1)
                && one.charAt(i - 1) == other.charAt(j);
        next[j + 1] =
            Math.min(
                swapped ? Math.min(replaced, before[j - 1] + 1) : replaced,
                Math.min(row[j + 1], next[j]) + 1);
      }
      before = row;
      row = next;
    }
    return row[other.length()];
  }
}
