package org.quadrille.report.text;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;

/**
 * The notable elements of a series, counted from 0.
 *
 * @param lowest that with the lowest mean
 * @param highest that with the highest mean
 * @param widest that with the largest variance
 */
public record SeriesExtremes(int lowest, int highest, int widest) {
  /** Among the elements whose mean the runs tell, if there are any. */
  public static Optional<SeriesExtremes> of(Answer answer, Result.Series series) {
    List<ShownOutput> elements =
        series.elements().stream().map(name -> ShownOutput.of(answer, name)).toList();
    List<Integer> known =
        IntStream.range(0, elements.size())
            .filter(i -> elements.get(i).isGiven() && !elements.get(i).isHeavyTailed())
            .boxed()
            .toList();
    if (known.isEmpty()) {
      return Optional.empty();
    }
    Comparator<Integer> byMean =
        Comparator.comparingDouble(i -> elements.get(i).result().mean().value());
    Comparator<Integer> byVariance =
        Comparator.comparingDouble(
            i -> {
              Estimate variance = elements.get(i).result().variance();
              return variance.isDefined() ? variance.value() : -1;
            });
    return Optional.of(
        new SeriesExtremes(
            Collections.min(known, byMean),
            Collections.max(known, byMean),
            Collections.max(known, byVariance)));
  }

  /** Some elements to show. A narrow peak must not fall between them. */
  public static int[] withEvenlySpaced(Answer answer, Result.Series series, int most) {
    IntStream ends =
        of(answer, series).stream().flatMapToInt(own -> IntStream.of(own.lowest, own.highest));
    IntStream even = IntStream.of(Phrases.evenlySpaced(series.elements().size(), most));
    return IntStream.concat(even, ends).distinct().sorted().toArray();
  }
}
