package org.quadrille.engine.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.method.Layout;
import org.quadrille.engine.answer.Correction;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.Noise;
import org.quadrille.engine.plan.GivenOutputs;
import org.quadrille.engine.plan.GivenRuns;
import org.quadrille.formats.runs.RunTable;

/**
 * The rows of a noisy model, several at each point. The surrogate is fitted to each point's
 * average, and the noise is then put back, so that the whole answer is about single runs.
 *
 * @param balanced the same number of consecutive rows for each point, with some taken twice where
 *     it has fewer
 * @param each that number
 * @param repeats the rows beyond each point's first
 */
record RepeatedRuns(RunTable balanced, int each, long repeats, Map<String, Noise> noise) {
  private static final int MOST_ROWS = 1 << 20;

  /**
   * The replicates among rows, if any point's results differ. An exact copy of a row is no
   * replicate.
   */
  static Optional<RepeatedRuns> of(RunTable table, int[] originals) {
    if (IntStream.range(0, originals.length).allMatch(row -> originals[row] == row)) {
      return Optional.empty();
    }
    List<int[]> points = Duplicates.distinctRows(table, originals);
    Map<String, Noise> noise = new LinkedHashMap<>();
    table
        .outputs()
        .forEach(
            name ->
                noise(Objects.requireNonNull(table.results().get(name)), points)
                    .ifPresent(own -> noise.put(name, own)));
    if (noise.isEmpty()) {
      return Optional.empty();
    }
    int each =
        Math.max(
            1,
            Math.min(
                MOST_ROWS / points.size(),
                points.stream().mapToInt(rows -> rows.length).max().orElseThrow()));
    return Optional.of(
        new RepeatedRuns(
            table.select(
                points.stream()
                    .flatMapToInt(rows -> IntStream.range(0, each).map(k -> rows[k % rows.length]))
                    .toArray()),
            each,
            points.stream().mapToLong(rows -> rows.length - 1L).sum(),
            noise));
  }

  /**
   * Puts the noise back into the drafts of the averages.
   *
   * @param rows the plain statistics of the balanced rows
   */
  Correction noiseOf(Draft rows) {
    return draft ->
        Optional.ofNullable(noise.get(draft.name()))
            .ifPresent(
                own ->
                    own.addTo(
                        draft,
                        rows.scope().study().confidence(),
                        Optional.of(rows.output(draft.name()))));
  }

  /** The balanced rows, as runs. */
  GivenRuns rows() {
    return new GivenRuns(
        balanced.inputColumns(),
        Layout.given(each),
        new GivenOutputs(balanced.outputs(), balanced.results(), List.of()));
  }

  private static Optional<Noise> noise(double[] values, List<int[]> points) {
    double squares = 0;
    long freedom = 0;
    DoubleSummaryStatistics kept = new DoubleSummaryStatistics();
    for (int[] rows : points) {
      double[] own =
          Arrays.stream(rows).mapToDouble(row -> values[row]).filter(Double::isFinite).toArray();
      if (own.length > 0) {
        double mean = Arrays.stream(own).average().orElseThrow();
        squares +=
            Arrays.stream(own)
                .filter(y -> Duplicates.differ(y, mean, values))
                .map(y -> (y - mean) * (y - mean))
                .sum();
        freedom += own.length - 1;
        kept.accept(1.0 / own.length);
      }
    }
    return squares > 0
        ? Optional.of(new Noise(squares / (double) freedom, freedom, kept.getAverage()))
        : Optional.empty();
  }
}
