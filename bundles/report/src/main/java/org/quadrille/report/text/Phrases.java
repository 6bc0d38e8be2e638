package org.quadrille.report.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.formats.text.Wording;

/** The phrases that the terminal and the report share. */
public final class Phrases {
  /** Why an index may be shown below 0. */
  public static final String NEGATIVE =
      "A true index is never negative. An estimate below 0 is sampling noise around a small index; more runs shrink it.";

  private static final int MOST_DETAILS = 8;

  /** A fit to the runs cannot show what these warn of, so it earns no praise beside them. */
  private static final Set<String> UNSEEN_BY_FIT =
      Set.of("extrapolation", "heavy-tail", "suspect-inputs", "suspect-values", "unseen-value");

  private Phrases() {}

  /** Such as {@code 243 runs (13 more failed)}. */
  public static String runs(Answer answer) {
    Result.Runs runs = answer.result().runs();
    List<String> notes = new ArrayList<>();
    if (runs.reused() > 0) {
      notes.add(runs.reused() + " from the run store");
    }
    if (runs.failed() > 0) {
      notes.add(runs.failed() + " more failed");
    }
    return Wording.count(runs.used(), "run")
        + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")")
        + answer.approximationRuns().entrySet().stream()
            .map(cheaper -> ", " + cheaper.getValue() + " of " + cheaper.getKey())
            .collect(Collectors.joining());
  }

  /** What each method says of its own work: its summary, or else its plain values. */
  public static List<String> details(Data details) {
    return details.asMap().entrySet().stream()
        .map(kind -> kind.getValue() instanceof Map<?, ?> own ? detail(kind.getKey(), own) : "")
        .filter(line -> !line.isBlank())
        .toList();
  }

  /** A section's small print, with the details that its JSON holds. */
  public static List<String> notes(Section section) {
    List<String> lines = new ArrayList<>(section.notes());
    section.json().findTable("details").ifPresent(own -> lines.add(detail("details", own.asMap())));
    lines.removeIf(String::isBlank);
    return lines;
  }

  private static String detail(String kind, Map<?, ?> values) {
    if (values.get(Finding.SUMMARY) instanceof String summary) {
      return summary;
    } else if (values.get(Finding.SUMMARY) instanceof List<?> sentences) {
      return sentences.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }
    List<String> listed = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          if (!(value instanceof Map<?, ?>
              || value instanceof List<?>
              || value.equals(Double.NaN))) {
            listed.add(
                key.toString().replace('_', ' ')
                    + " "
                    + (value instanceof Double number ? Digits.number(number, 3) : value));
          }
        });
    return listed.isEmpty()
        ? ""
        : capitalised(kind)
            + ": "
            + String.join(", ", listed.stream().limit(MOST_DETAILS).toList())
            + ".";
  }

  /** The rows of a bar chart's series, the largest first. */
  public static List<String> rowsBySize(List<Data> series) {
    Map<String, Double> sizes = new LinkedHashMap<>();
    for (Data own : series) {
      Data rows = own.table("rows");
      rows.asMap()
          .keySet()
          .forEach(name -> sizes.merge(name, rows.table(name).number("value"), Math::hypot));
    }
    return sizes.entrySet().stream()
        .sorted(Comparator.comparingDouble(row -> -Math.abs(row.getValue())))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** One row of a bar chart's series. */
  public static Estimate barOf(Data series, String row) {
    return series.asMap().get("rows") instanceof Map<?, ?> rows
            && rows.get(row) instanceof Map<?, ?> bar
        ? Estimate.of(Data.of(bar))
        : Estimate.UNDEFINED;
  }

  /** A bar's value. */
  public static String bar(Estimate estimate) {
    return estimate.hasInterval() ? Digits.brief(estimate) : Digits.number(estimate.value(), 3);
  }

  /** Whether the runs came from a table, so that no seed chose them. */
  public static boolean isGiven(Result result) {
    return result.outputs().values().stream()
        .anyMatch(output -> output.method().sampler().equals("given"));
  }

  /** A quantile's name. */
  public static String quantile(double probability) {
    return probability == 0.5 ? "median" : Digits.percent(probability) + " quantile";
  }

  /** The standard deviation that goes with a variance. */
  public static Estimate deviation(Estimate variance) {
    return new Estimate(root(variance.value()), root(variance.low()), root(variance.high()));
  }

  /** Whether any share of the variance was estimated below 0, by more than round-off. */
  public static boolean hasNegative(Indices indices) {
    return Stream.of(
            indices.first().values().stream(),
            indices.total().values().stream(),
            indices.groups().values().stream()
                .flatMap(group -> Stream.of(group.closed(), group.total())))
        .flatMap(Function.identity())
        .anyMatch(index -> index.value() < 0 && Digits.share(index).startsWith("-"));
  }

  /** What was used, and how well it fitted. */
  public static String method(Answer answer, String name) {
    ShownOutput output = ShownOutput.of(answer, name);
    OutputResult.Methods method = output.result().method();
    // A question may choose the runs itself, whatever the sampler.
    String points =
        method.sampler().equals("given")
            ? "given runs"
            : answer.isSteeredByQuestion() ? "the same runs" : method.sampler() + " points";
    return "Method: "
        + points
        + ", surrogate "
        + method.surrogate()
        + ", strategy "
        + method.strategy()
        + ", sensitivity "
        + method.sensitivity()
        + "."
        + fit(answer, output);
  }

  /** At most this many positions, evenly spaced from the first to the last. */
  public static int[] evenlySpaced(int size, int most) {
    int[] positions = new int[Math.min(size, most)];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = (int) ((long) i * (size - 1) / Math.max(1, positions.length - 1));
    }
    return positions;
  }

  /** Q² after its sign, rounded down so that it never reads as a perfect fit. */
  public static String q2(double q2) {
    int decimals = (int) Math.max(2, Math.min(6, 1 - Math.floor(Math.log10(1 - q2))));
    return q2 > 0.999999
        ? "> 0.999999"
        : "= " + BigDecimal.valueOf(q2).setScale(decimals, RoundingMode.FLOOR).toPlainString();
  }

  static List<Text> inputs(Names names, List<String> inputs) {
    return inputs.stream().map(names::inputInWords).toList();
  }

  static String capitalised(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  private static String fit(Answer answer, ShownOutput output) {
    double q2 = output.result().q2();
    if (!Double.isFinite(q2)) {
      return "";
    }
    Set<String> codes = Caveats.codes(answer.result().warnings());
    codes.retainAll(Set.of("suspect-inputs", "suspect-values"));
    codes.addAll(output.warningCodes());
    String measured =
        "Q² "
            + q2(q2)
            + (output.result().noise().isPresent()
                ? " of what can be predicted"
                : " out of sample");
    FitGrade grade = FitGrade.of(q2);
    if (grade.isBelow(FitGrade.FAIR)) {
      return " The fit is poor: " + measured + ".";
    } else if (!Collections.disjoint(codes, UNSEEN_BY_FIT)) {
      return " The fit has " + measured + ", but that cannot show what the warnings describe.";
    }
    return " The fit is "
        + grade.name().toLowerCase(Locale.ROOT).replace('_', ' ')
        + ": "
        + measured
        + ".";
  }

  private static double root(double variance) {
    return Math.sqrt(Math.max(0, variance));
  }
}
