package org.quadrille.engine.answer;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;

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
          widest.put(
              inputs.varying().get(j).name(),
              String.format(
                  Locale.ROOT,
                  "%s, where it lies %.0f%% of the time",
                  i == 0
                      ? String.format(Locale.ROOT, "below %.4g", to)
                      : i == sorted.length
                          ? String.format(Locale.ROOT, "above %.4g", from)
                          : String.format(Locale.ROOT, "between %.4g and %.4g", from, to),
                  100 * gap));
        }
      }
      squares += own * own;
    }
    return new Gaps(Math.min(1, Math.sqrt(squares)), widest);
  }

  @Override
  public void apply(OutputDraft draft) {
    if (error >= NOTABLE) {
      Map.Entry<String, String> first = widest.entrySet().iterator().next();
      draft
          .warnings()
          .add(
              new Warning(
                  "extrapolation",
                  "no successful run has "
                      + Wording.quoted(first.getKey())
                      + " "
                      + first.getValue()
                      + (widest.size() > 1
                          ? ", and " + Wording.list(widest.keySet()) + " all have such gaps"
                          : "")
                      + ". The surrogate guesses there, and the intervals are wider for it; add runs in the gaps"));
      draft.undecided().addAll(widest.keySet());
    }
    if (error > 0) {
      Widening.ofSurrogate(error).apply(draft);
    }
  }
}
