package org.quadrille.models.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.quadrille.models.Quantity;

/** Finds a pattern's first group, line by line: the last match for a number, all for a vector. */
final class PatternMatches implements Finder {
  private final Matcher matcher;
  private final int most;
  private final Deque<String> latest = new ArrayDeque<>();
  private long count;
  private boolean overflowed;

  PatternMatches(Pattern pattern, Quantity quantity) {
    this.matcher = pattern.matcher("");
    this.most = quantity.size();
  }

  @Override
  public void line(byte[] bytes, int from, int to) {
    matcher.reset(Lines.text(bytes, from, to));
    try {
      while (matcher.find()) {
        count++;
        int group = Math.min(1, matcher.groupCount());
        latest.addLast(Objects.requireNonNullElse(matcher.group(group), ""));
        if (latest.size() > most) {
          latest.removeFirst();
        }
      }
    } catch (StackOverflowError e) {
      // A repeated group recurses once for each character.
      overflowed = true;
    }
  }

  @Override
  public double[] values(Reading reading) throws UnreadableException {
    Quantity quantity = reading.quantity();
    if (overflowed) {
      throw new UnreadableException(
          "stands among lines too long for `"
              + matcher.pattern()
              + "`; write it without a repeated group");
    } else if (count == 0) {
      throw new UnreadableException("has no line that matches `" + matcher.pattern() + "`");
    } else if (!quantity.isVector() || count == 1) {
      return NumberLists.of(quantity, latest.getLast());
    } else if (count != quantity.size()) {
      throw UnreadableException.count(quantity, count, "");
    }
    DoubleStream.Builder values = DoubleStream.builder();
    for (String match : latest) {
      values.add(NumberLists.of(Quantity.scalar(quantity.name()), match)[0]);
    }
    return values.build().toArray();
  }
}
