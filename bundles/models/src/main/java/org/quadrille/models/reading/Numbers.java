package org.quadrille.models.reading;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrille.models.Quantity;

/** Numbers as programs print them, in C's and in Fortran's ways. */
final class Numbers {
  /** Fortran has D and Q for E, and drops the letter before an exponent of three digits. */
  private static final Pattern NUMBER =
      Pattern.compile("([+-]?(?:\\d++\\.?+\\d*+|\\.\\d++))(?:[eEdDqQ]([+-]?\\d++)|([+-]\\d{3}))?");

  /** Stars are a Fortran field that overflowed. */
  private static final Pattern NO_VALUE =
      Pattern.compile(
          "\\*++|[+-]?(?:nan[qs]?(?:\\(\\w*\\))?|inf(?:inity)?|1\\.#\\w+)|na|null|none",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;\\[\\]()]+");

  /** In Fortran's fixed fields a minus sign may take the only blank: 1.0D+00-2.0D+00. */
  private static final Pattern JOINT = Pattern.compile("(?<=\\d)(?=-\\d*+\\.\\d)");

  private Numbers() {}

  /** A text with a blank between numbers that touch. */
  static String parted(String text) {
    return text.indexOf('-', 1) < 0 ? text : JOINT.matcher(text).replaceAll(" ");
  }

  /** The value of a word, NaN for one that stands for a missing number, and null for any other. */
  static @Nullable Double parse(String word) {
    Matcher number = NUMBER.matcher(word);
    if (!number.matches()) {
      return NO_VALUE.matcher(word).matches() ? Double.valueOf(Double.NaN) : null;
    } else if (number.group(3) != null) {
      return number.group(1).contains(".")
          ? Double.valueOf(number.group(1) + "e" + number.group(3))
          : null;
    }
    return Double.valueOf(number.group(1) + (number.group(2) == null ? "" : "e" + number.group(2)));
  }

  /** The words of a list such as {@code 1 2}, {@code 1,2} or {@code [1, 2]}. */
  static List<String> words(String text) {
    return SEPARATORS.splitAsStream(parted(text)).filter(word -> !word.isEmpty()).toList();
  }

  /** The numbers with which a text starts. What follows them, such as a unit, is left. */
  static double[] leading(String text) {
    return words(text).stream()
        .map(Numbers::parse)
        .takeWhile(Objects::nonNull)
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** The numbers with which a text starts, which must be as many as a quantity holds. */
  static double[] of(Quantity quantity, String text) throws UnreadableException {
    double[] values = leading(text);
    if (values.length == 0) {
      throw new UnreadableException("is " + quoted(text) + ", which is no number");
    } else if (values.length != quantity.size()) {
      throw UnreadableException.count(quantity, values.length, " in " + quoted(text));
    }
    return values;
  }

  static String quoted(String text) {
    String plain = text.strip().replaceAll("\\p{Cntrl}", " ");
    return "`" + (plain.length() > 60 ? plain.substring(0, 60) + "..." : plain) + "`";
  }
}
