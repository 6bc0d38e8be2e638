package org.quadrille.engine.answer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.statistics.Seeds;

/**
 * The stretches of the inputs' ranges in which no run lies. No residual tells how a surrogate does
 * there, so it is taken to be off in proportion to the stretch's width.
 *
 * @param error in standard deviations of the output
 * @param widest for each input that has such a stretch, the widest one in words
 */
public record Gaps(double error, Map<String, String> widest) implements Correction {
  /** An error is worth a warning from this share of a standard deviation on. */
  private static final double NOTABLE = 0.02;

  /** The probability that random points leave a gap which counts. */
  private static final double FALSE_ALARM = 1e-3;

  /** Narrower gaps, such as those of a fine grid, do no harm. */
  private static final double LEAST_GAP = 0.03;

  /** The plane of two inputs is cut into equally likely cells, which fair runs would all meet. */
  private static final double RUNS_IN_CELL = 5;

  private static final int LEAST_SIDE = 3;
  private static final int MOST_SIDE = 6;

  /** Bounds on the work for pairs. */
  private static final int MOST_RUNS = 2048;

  private static final int MOST_PAIRED = 100;

  /** The gaps between some runs, of which those of one unit count as one. */
  public static Gaps of(InputSpace inputs, double[][] runs, int[] units) {
    long count = Arrays.stream(units).distinct().count();
    double counted =
        Math.max(LEAST_GAP, Math.log((double) count * runs.length / FALSE_ALARM) / (double) count);
    double squares = 0;
    Map<String, String> widest = new LinkedHashMap<>();
    for (int j = 0; j < runs.length && count > 0; j++) {
      Marginal marginal = inputs.marginal(j);
      double[] sorted = Column.sorted(runs[j]);
      double own = 0;
      double most = 0;
      // Counting quantiles spares working out a probability for every run.
      double[] marks = inputs.evenQuantiles(j);
      for (int i = 0;
          !marginal.isDiscrete() && !inputs.isDrawnFromRows(j) && i <= sorted.length;
          i++) {
        double from = i == 0 ? Double.NEGATIVE_INFINITY : sorted[i - 1];
        double to = i == sorted.length ? Double.POSITIVE_INFINITY : sorted[i];
        double gap =
            (double) (Column.below(marks, to) - Column.below(marks, Math.nextUp(from)))
                / marks.length;
        own += gap > counted ? 3 * gap * gap * gap : 0;
        if (gap > Math.max(counted, most)) {
          most = gap;
          widest.put(inputs.name(j), words(from, to, gap));
        }
      }
      squares += own * own;
    }
    return new Gaps(Math.min(1, Math.sqrt(squares)), widest);
  }

  private static String words(double from, double to, double gap) {
    String where =
        Double.isInfinite(from)
            ? "below %2$.4g"
            : Double.isInfinite(to) ? "above %1$.4g" : "between %1$.4g and %2$.4g";
    return String.format(
        Locale.ROOT, where + ", where it lies %3$.0f%% of the time", from, to, 100 * gap);
  }

  /**
   * The largest part of the plane of two inputs that a design leaves empty though each input's own
   * range is covered, as where they vary one at a time or together.
   */
  public static Gaps ofPairs(InputSpace inputs, double[][] runs) {
    int count = Math.min(runs[0].length, MOST_RUNS);
    int side = (int) Math.max(LEAST_SIDE, Math.min(MOST_SIDE, Math.sqrt(count / RUNS_IN_CELL)));
    int[] rows = Arrays.copyOf(Seeds.permutation(runs[0].length, 1), count);
    DoubleToIntFunction cell = z -> (int) Math.min(side - 1, side * StandardNormal.cdf(z));
    int[][] cells =
        Arrays.stream(inputs.toStandardNormal(Matrices.pick(runs, rows)))
            .map(scores -> Arrays.stream(scores).mapToInt(cell).toArray())
            .toArray(int[][]::new);
    int[] judged =
        IntStream.range(0, runs.length)
            .filter(j -> !inputs.marginal(j).isDiscrete() && !inputs.isDrawnFromRows(j))
            .limit(MOST_PAIRED)
            .toArray();
    long[] reached =
        Arrays.stream(cells).mapToLong(own -> Arrays.stream(own).distinct().count()).toArray();
    // Fair runs leave a cell empty this often.
    double chance = Math.exp(-(double) count / (side * side));
    Gaps widest = new Gaps(0, Map.of());
    for (int j : judged) {
      for (int k : judged) {
        BitSet met = new BitSet();
        IntStream.range(0, j < k ? count : 0)
            .forEach(i -> met.set(cells[j][i] * side + cells[k][i]));
        double gap = (double) (reached[j] * reached[k] - met.cardinality()) / (side * side);
        double error = Math.min(1, 3 * Math.pow(gap - chance, 3));
        if (j < k && error > widest.error) {
          String where = String.format(Locale.ROOT, " in %.0f%% of their joint range", 100 * gap);
          widest =
              new Gaps(
                  error, Map.of(inputs.name(j), "and " + Wording.quoted(inputs.name(k)) + where));
        }
      }
    }
    return widest;
  }

  @Override
  public void apply(OutputDraft draft) {
    if (error >= NOTABLE) {
      Map.Entry<String, String> first = widest.entrySet().iterator().next();
      draft.warn(
          "extrapolation",
          "no successful run has "
              + Wording.quoted(first.getKey())
              + " "
              + first.getValue()
              + (widest.size() > 1
                  ? ", and " + Wording.list(widest.keySet()) + " all have such gaps"
                  : "")
              + ". The surrogate guesses there, and the intervals are wider for it; add runs in the gaps");
      draft.undecided().addAll(widest.keySet());
    }
    if (error > 0) {
      Widening.ofSurrogate(error).apply(draft);
    }
  }
}
