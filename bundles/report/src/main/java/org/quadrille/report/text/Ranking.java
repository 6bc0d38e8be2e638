package org.quadrille.report.text;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.text.Digits;

/**
 * An output's inputs, from the one that matters most to the least.
 *
 * @param measure what ranks them: {@code shapley}, else {@code total}, else {@code first}, else the
 *     analyser's own
 * @param isShare whether that measure is a share of the variance
 * @param names those of the inputs for which it is known
 */
public record Ranking(
    String measure, boolean isShare, List<String> names, Map<String, Estimate> scores) {
  /** A pair with less of the variance than this is not worth a line. */
  private static final double NOTABLE_PAIR = 0.005;

  /** Ranks by the best measure that there is. Ties keep the study's order. */
  public static Ranking of(Indices indices) {
    Map<String, Estimate> shapley = indices.measures().getOrDefault(Indices.SHAPLEY, Map.of());
    if (shapley.values().stream().anyMatch(Digits::isKnown)) {
      return by(Indices.SHAPLEY, true, shapley);
    } else if (indices.total().values().stream().anyMatch(Digits::isKnown)) {
      return by("total", true, indices.total());
    } else if (indices.first().values().stream().anyMatch(Digits::isKnown)) {
      return by("first", true, indices.first());
    }
    return indices.measures().entrySet().stream()
        .filter(
            measure -> !Set.of(Indices.SHAPLEY, OutputResult.Noise.KEY).contains(measure.getKey()))
        .findFirst()
        .map(measure -> by(measure.getKey(), false, measure.getValue()))
        .orElseGet(() -> by("total", false, Map.of()));
  }

  /** The interactions that are large enough to mention and surely not 0, the largest first. */
  public static List<Indices.Pair> mainPairs(Indices indices) {
    return indices.second().stream()
        .filter(pair -> pair.index().value() >= NOTABLE_PAIR && !pair.index().covers(0))
        .sorted(Comparator.comparingDouble(pair -> -pair.index().value()))
        .toList();
  }

  /** The measure's name in a sentence. */
  public String title() {
    return measure.equals(Indices.SHAPLEY)
        ? "Shapley effect"
        : isShare ? measure + " index" : measure;
  }

  /** What ranks one input. */
  public Estimate score(String name) {
    return scores.getOrDefault(name, Estimate.UNDEFINED);
  }

  /** How much an input matters. A measure's sign tells only which way it acts. */
  public double size(String name) {
    return size(score(name).value(), isShare);
  }

  private static double size(double score, boolean isShare) {
    return isShare ? score : Math.abs(score);
  }

  /** Whether the intervals of an input and of one that ranks lower leave their order open. */
  boolean areClose(String higher, String lower) {
    Estimate one = score(higher);
    Estimate other = score(lower);
    double least = isShare || one.value() > 0 ? one.low() : -one.high();
    return (isShare || other.value() > 0 ? other.high() : -other.low()) >= least;
  }

  /** Ranks by one measure. */
  public static Ranking by(String measure, boolean isShare, Map<String, Estimate> scores) {
    List<String> names =
        scores.entrySet().stream()
            .filter(
                score -> isShare ? Digits.isKnown(score.getValue()) : score.getValue().isDefined())
            .sorted(
                Comparator.comparingDouble(score -> 0.0 - size(score.getValue().value(), isShare)))
            .map(Map.Entry::getKey)
            .toList();
    return new Ranking(measure, isShare, names, scores);
  }
}
