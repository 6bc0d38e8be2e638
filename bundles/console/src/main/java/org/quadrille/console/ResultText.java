package org.quadrille.console;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.text.Digits;
import org.quadrille.formats.text.Wording;
import org.quadrille.report.text.Ranking;

/** How Gogo shows a result and its parts. As records they would fill the screen with digits. */
@Component
public final class ResultText implements Converter {
  private static final int MOST_OUTPUTS = 8;
  private static final int MOST_INPUTS = 20;

  @Override
  public @Nullable Object convert(Class<?> desiredType, Object value) {
    return null;
  }

  @Override
  public @Nullable CharSequence format(Object value, int level, Converter escape) {
    if (value instanceof Result result) {
      return level == INSPECT ? of(result) : headline(result);
    } else if (value instanceof OutputResult output) {
      return level == INSPECT
          ? "mean      %s\nvariance  %s\n%s"
              .formatted(Digits.mean(output), Digits.of(output.variance()), of(output.indices()))
          : inOneLine(output);
    } else if (value instanceof Indices indices) {
      return of(indices);
    } else if (value instanceof Warning warning) {
      return warning.code() + ": " + warning.message();
    }
    return value instanceof Estimate estimate ? Digits.of(estimate) : null;
  }

  private static String headline(Result result) {
    return (result.title().isEmpty() ? "" : result.title() + ": ")
        + Wording.count(result.runs().used(), "run")
        + ", seed "
        + result.seed();
  }

  private static String of(Result result) {
    List<String> lines = new ArrayList<>(List.of(headline(result)));
    result.outputs().entrySet().stream()
        .limit(MOST_OUTPUTS)
        .forEach(output -> lines.add("  " + output.getKey() + ": " + inOneLine(output.getValue())));
    if (result.outputs().size() > MOST_OUTPUTS) {
      lines.add("  and " + (result.outputs().size() - MOST_OUTPUTS) + " more");
    }
    if (!result.warnings().isEmpty()) {
      lines.add(
          result.warnings().stream()
              .map(Warning::code)
              .distinct()
              .collect(Collectors.joining(", ", "  warnings: ", "")));
    }
    return String.join("\n", lines);
  }

  private static String inOneLine(OutputResult output) {
    Ranking ranking = Ranking.of(output.indices());
    String leading =
        ranking.names().stream()
            .limit(3)
            .map(input -> input + " " + Digits.value(ranking.score(input), 2))
            .collect(Collectors.joining(", "));
    String measure = ranking.measure().equals("total") ? "total indices" : ranking.measure();
    return "mean "
        + Digits.mean(output)
        + (leading.isEmpty() ? "" : "; " + measure + " " + leading);
  }

  private static String of(Indices indices) {
    int width =
        Math.max(
            5,
            ranked(indices)
                .limit(MOST_INPUTS)
                .mapToInt(input -> input.getKey().length())
                .max()
                .orElse(0));
    String row = "%-" + width + "s  %-24s  %s";
    List<String> lines = new ArrayList<>(List.of(row.formatted("input", "first", "total")));
    ranked(indices)
        .limit(MOST_INPUTS)
        .forEach(
            input ->
                lines.add(
                    row.formatted(
                        input.getKey(),
                        Digits.share(
                            indices.first().getOrDefault(input.getKey(), Estimate.UNDEFINED)),
                        Digits.share(input.getValue()))));
    if (indices.total().size() > MOST_INPUTS) {
      lines.add("and " + (indices.total().size() - MOST_INPUTS) + " more");
    }
    if (!indices.measures().isEmpty()) {
      lines.add("measures: " + String.join(", ", indices.measures().keySet()));
    }
    return String.join("\n", indices.total().isEmpty() ? lines.subList(1, lines.size()) : lines);
  }

  private static Stream<Map.Entry<String, Estimate>> ranked(Indices indices) {
    return indices.total().entrySet().stream()
        .sorted(Comparator.comparingDouble(input -> -input.getValue().value()));
  }
}
