package org.quadrille.models.reading;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds {@code name = value} lines; the last for a name counts. If no name is ever seen, the last
 * line must hold all the values and nothing else, so that "error 42" is never taken for a result.
 */
final class NamedValues implements Finder {
  /** What stands between two equals signs: a value, and the next name. */
  private static final Pattern VALUE_AND_NAME =
      Pattern.compile("\\s*+(\\[[^]]*+]|[^\\s,;]++)[\\s,;]++(.*)");

  private final List<Reading> readings;
  private final Set<String> labels;
  private final Map<String, String> found = new HashMap<>();
  private byte[] last = new byte[128];
  private int lastLength;

  NamedValues(List<Reading> readings) {
    this.readings = readings;
    this.labels = readings.stream().map(Reading::label).collect(Collectors.toSet());
  }

  @Override
  public void line(byte[] bytes, int from, int to) {
    boolean blank = true;
    boolean assigns = false;
    for (int i = from; i < to && !assigns; i++) {
      blank &= bytes[i] >= 0 && bytes[i] <= ' ';
      assigns = bytes[i] == '=';
    }
    if (!blank) {
      lastLength = to - from;
      if (lastLength > last.length) {
        last = new byte[2 * lastLength];
      }
      System.arraycopy(bytes, from, last, 0, lastLength);
    }
    if (assigns) {
      assignments(Lines.text(bytes, from, to).split("=", -1));
    }
  }

  private void assignments(String[] parts) {
    String name = parts[0].strip();
    for (int i = 1; i < parts.length; i++) {
      Matcher next = i + 1 < parts.length ? VALUE_AND_NAME.matcher(parts[i]) : null;
      if (labels.contains(name)) {
        found.put(name, parts[i]);
      }
      name = next != null && next.matches() ? next.group(2).strip() : "";
    }
  }

  @Override
  public double[] values(Reading reading) throws UnreadableException {
    String text = found.get(reading.label());
    if (text != null) {
      return NumberLists.of(reading.quantity(), text);
    }
    String missing = "has no line `" + reading.label() + " = ...`";
    if (!found.isEmpty() || !reading.label().equals(reading.quantity().name())) {
      throw new UnreadableException(missing);
    } else if (lastLength == 0) {
      throw new UnreadableException("is missing: there is no text at all");
    }
    String line = Lines.text(last, 0, lastLength);
    double[] numbers = NumberLists.leading(line);
    int wanted = size(readings);
    if (numbers.length != wanted || NumberLists.words(line).size() != wanted) {
      throw new UnreadableException(
          missing
              + ", and the last line, "
              + NumberLists.quoted(line)
              + ", is not just "
              + (wanted == 1 ? "one number" : wanted + " numbers"));
    }
    int offset = size(readings.subList(0, readings.indexOf(reading)));
    return Arrays.copyOfRange(numbers, offset, offset + reading.quantity().size());
  }

  private static int size(List<Reading> readings) {
    return readings.stream().mapToInt(reading -> reading.quantity().size()).sum();
  }
}
