package org.quadrille.api.provider;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrille.api.result.Data;

/** Options that hold a length of time, as simulators and executors share them. */
final class Durations {
  private static final Pattern PART =
      Pattern.compile("\\G\\s*(\\d+(?:\\.\\d+)?)\\s*(ms|min|[smhd])\\s*");
  private static final Pattern CLOCK = Pattern.compile("(?:(\\d+)-)?(\\d+):(\\d\\d):(\\d\\d)");
  private static final double LONGEST_SECONDS = 1e9;

  private Durations() {}

  static Option<Duration> option(String name, String help) {
    return Option.of(
        name,
        help,
        "a time such as \"90s\", \"10m\", \"1h30m\" or \"01:30:00\"",
        Data.EMPTY.with("type", List.of("string", "number")),
        value ->
            Optional.of(
                    value instanceof Number number
                        ? number.doubleValue()
                        : seconds(value.toString()))
                .filter(seconds -> seconds > 0 && seconds <= LONGEST_SECONDS)
                .map(seconds -> Duration.ofMillis(Math.max(1, Math.round(seconds * 1000)))));
  }

  private static double seconds(String text) {
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      double days = clock.group(1) == null ? 0 : Double.parseDouble(clock.group(1));
      double hours = days * 24 + Double.parseDouble(clock.group(2));
      return (hours * 60 + Integer.parseInt(clock.group(3))) * 60
          + Integer.parseInt(clock.group(4));
    }
    Matcher part = PART.matcher(text);
    double seconds = 0;
    int end = 0;
    while (part.find()) {
      double unit =
          switch (part.group(2)) {
            case "ms" -> 0.001;
            case "s" -> 1;
            case "h" -> 3600;
            case "d" -> 86_400;
            default -> 60;
          };
      seconds += unit * Double.parseDouble(part.group(1));
      end = part.end();
    }
    return end == text.length() ? seconds : Double.NaN;
  }
}
