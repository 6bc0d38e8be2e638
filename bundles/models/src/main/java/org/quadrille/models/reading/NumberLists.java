package org.quadrille.models.reading;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.text.Wording;
import org.quadrille.models.Quantity;

/** Lists of numbers as programs print them. */
final class NumberLists {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;\\[\\]()]+");

  private NumberLists() {}

  /** The words of a list such as {@code 1 2}, {@code 1,2} or {@code [1, 2]}. */
  static List<String> words(String text) {
    return SEPARATORS.splitAsStream(Numbers.parted(text)).filter(word -> !word.isEmpty()).toList();
  }

  /** The numbers with which a text starts. What follows them, such as a unit, is left. */
  static double[] leading(String text) {
    return words(text).stream()
        .map(Numbers::printed)
        .takeWhile(OptionalDouble::isPresent)
        .mapToDouble(OptionalDouble::getAsDouble)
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
    return Wording.quoted(text.strip());
  }
}
