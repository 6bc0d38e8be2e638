package org.quadrille.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;

/** The phrases that the terminal and the report share. */
public final class Wording {
  /** Why an index may be shown below 0. */
  public static final String NEGATIVE =
      "A true index is never negative. An estimate below 0 is sampling noise around a small index; more runs shrink it.";

  private static final String DIRECTION =
      "The main direction is the one in which the output rises fastest, by a plane through the runs. A weight's size tells how much its input matters, and its sign which way it acts.";

  private Wording() {}

  /** Such as {@code 243 runs (13 more failed)}. */
  public static String runs(Result.Runs runs) {
    List<String> notes = new ArrayList<>();
    if (runs.reused() > 0) {
      notes.add(runs.reused() + " from the run store");
    }
    if (runs.failed() > 0) {
      notes.add(runs.failed() + " more failed");
    }
    return Digits.count(runs.used(), "run")
        + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")");
  }

  /** What an analyser's own measures mean, if they are known ones. */
  public static Optional<String> meaning(Set<String> measures) {
    if (measures.contains("direction")) {
      return Optional.of(DIRECTION);
    }
    return measures.containsAll(Set.of("mu_star", "mu", "sigma"))
        ? Optional.of(
            "mu_star is the mean size of an input's effect, and mu its mean with the sign. A large sigma shows a curved effect, or an interaction.")
        : Optional.empty();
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
  public static String method(OutputResult output) {
    OutputResult.Methods method = output.method();
    String points = method.sampler().equals("given") ? "given runs" : method.sampler() + " points";
    String surrogate =
        method.surrogate().equals("none") ? "no surrogate" : "surrogate " + method.surrogate();
    String mean =
        switch (method.strategy()) {
          case "plain" -> "the mean is the runs' average";
          case "surrogate" -> "the mean is the surrogate's";
          default -> "the mean is by the " + method.strategy() + " strategy";
        };
    String indices =
        switch (hasIndices(output.indices()) ? method.sensitivity() : "none") {
          case "none" -> "";
          case "surrogate" ->
              method.strategy().equals("surrogate")
                  ? ", as are the indices"
                  : ", the indices are the surrogate's";
          default -> ", the indices are by " + method.sensitivity();
        };
    return "Method: "
        + points
        + " and "
        + surrogate
        + "; "
        + mean
        + indices
        + "."
        + gain(output.details())
        + fit(output.q2());
  }

  /** Q² down to its first digit that is not a 9, and never rounded up to a perfect fit. */
  public static String q2(double q2) {
    int decimals = (int) Math.max(2, Math.min(6, 1 - Math.floor(Math.log10(1 - q2))));
    return q2 > 0.999999
        ? "> 0.999999"
        : "= " + BigDecimal.valueOf(q2).setScale(decimals, RoundingMode.FLOOR).toPlainString();
  }

  private static boolean hasIndices(Indices indices) {
    return indices.first().isEmpty()
        || indices.first().values().stream().anyMatch(Estimate::isDefined)
        || indices.groups().values().stream().anyMatch(group -> group.total().isDefined());
  }

  private static String gain(Data details) {
    return details.asMap().get("strategy") instanceof Map<?, ?> strategy
            && strategy.get("variance_reduction") instanceof Double factor
            && Double.isFinite(factor)
        ? " The plain average's variance is " + Digits.number(factor, 2) + " times this mean's."
        : "";
  }

  private static String fit(double q2) {
    if (!Double.isFinite(q2)) {
      return "";
    }
    String verdict =
        q2 >= 0.999 ? "excellent" : q2 >= 0.99 ? "very good" : q2 >= 0.9 ? "fair" : "poor";
    return " The fit is " + verdict + ": Q² " + q2(q2) + " out of sample.";
  }

  private static double root(double variance) {
    return Math.sqrt(Math.max(0, variance));
  }
}
