package org.quadrille.multifidelity;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.api.text.Digits;
import org.quadrille.multifidelity.estimate.OutputEstimate;
import org.quadrille.multifidelity.estimate.OutputRuns;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;

/**
 * Tells people how the budget was spent, how well each approximation follows the model, and what
 * that gained.
 *
 * @param models the study's own first
 * @param active those that were not dropped
 * @param isMonteCarlo whether the model's runs alone would be a plain average of random points
 */
record Account(List<Fidelity> models, List<Fidelity> active, boolean isMonteCarlo) {
  private static final int PLOTTED_RUNS = 256;

  Finding<Estimate> finding(int output, String name, OutputEstimate estimate) {
    Fidelity own = models.get(0);
    double[] values = Arrays.copyOf(own.values(output), Math.min(own.count(), PLOTTED_RUNS));
    Figure figure =
        Figure.panels(
            "Each approximation against the model",
            "One dot for each point that both have run. The closer they lie to a line, the more the approximation helps; its offset and its slope do not matter.",
            name);
    Map<String, Data> details = new LinkedHashMap<>();
    List<String> parts = new ArrayList<>();
    for (Fidelity model : approximations().filter(each -> each.count() > 0).toList()) {
      String called = model.name().orElseThrow();
      double correlation = correlation(model, output);
      double[] plotted = Arrays.copyOf(model.values(output), values.length);
      Arrays.fill(plotted, Math.min(model.count(), plotted.length), plotted.length, Double.NaN);
      figure = figure.dots(called, plotted, values);
      details.put(
          called,
          Data.EMPTY
              .with("runs", model.count())
              .with("cost", spentOn(model))
              .with("correlation", correlation)
              .with("used", active.contains(model)));
      String verdict = follows(correlation) + (active.contains(model) ? "" : "; dropped");
      parts.add("%s on %s of `%s` (%s)".formatted(share(model), model.count(), called, verdict));
    }
    // The error of an even design or of a fit falls faster than Monte Carlo's.
    double fraction = own.count() / spent();
    double alone = estimate.alone() * (isMonteCarlo ? Math.sqrt(fraction) : fraction);
    double gain = alone / estimate.mean().halfWidth();
    return Finding.of(MultifidelityStrategy.ID, estimate.mean())
        .with("approximations", details)
        .with("half_width_without", alone)
        .with("gain", gain)
        .with(
            Finding.SUMMARY,
            "Of the cost, %s went on %s runs of the model, %s. %s The intervals allow for a difference between the models that none of these %2$s runs met."
                .formatted(share(own), own.count(), String.join(", ", parts), gain(gain)))
        .with(Figure.KEY, List.of(figure));
  }

  /** A conclusion with a warning for each approximation that was dropped. */
  Conclusion withWarnings(Conclusion conclusion) {
    Conclusion warned = conclusion;
    String why =
        active.size() > 1
            ? "beside the others it adds too little"
            : "it adds too little to the model's own runs";
    for (Fidelity model : approximations().filter(each -> !active.contains(each)).toList()) {
      String fate =
          model.count() == 0
              ? "costs no less than the model, so it was never run; check its `cost`"
              : "was dropped after %s runs, which took %s of the cost: %s for its `cost`. The answer does not rest on it"
                  .formatted(model.count(), share(model), why);
      String message = "the approximation `" + model.name().orElseThrow() + "` " + fate;
      warned = warned.warning("unused-approximation", message);
    }
    return warned;
  }

  private static String gain(double gain) {
    String without = "With all of it spent on the model, the mean's error would be ";
    if (!(gain >= 1.15)) {
      return without + (gain < 0.85 ? "smaller." : "about as large.");
    }
    return without
        + (gain > 1000 ? "over 1000" : "about " + Digits.number(gain, 2))
        + " times as large.";
  }

  private static String follows(double correlation) {
    if (Double.isNaN(correlation)) {
      return "no correlation can be told";
    }
    int decimals =
        (int) Math.max(2, Math.min(6, 1 - Math.floor(Math.log10(1 - Math.abs(correlation)))));
    return "correlation "
        + BigDecimal.valueOf(correlation)
            .setScale(decimals, RoundingMode.HALF_EVEN)
            .toPlainString();
  }

  /** Pearson's, over the points where both worked. */
  private double correlation(Fidelity model, int output) {
    double[] own = models.get(0).values(output);
    double[] other = model.values(output);
    int[] rows = OutputRuns.worked(Math.min(own.length, other.length), own, other);
    if (rows.length < 3) {
      return Double.NaN;
    }
    double[] x = standardised(Vectors.pick(own, rows));
    double[] y = standardised(Vectors.pick(other, rows));
    return Math.max(-1, Math.min(1, Vectors.dot(x, y) / Vectors.norm(x) / Vectors.norm(y)));
  }

  private static double[] standardised(double[] values) {
    return OutputScale.of(values).standardise(values);
  }

  private Stream<Fidelity> approximations() {
    return models.stream().skip(1);
  }

  private String share(Fidelity model) {
    long percent = Math.round(100 * spentOn(model) / spent());
    return percent == 0 ? "under 1%" : percent + "%";
  }

  private double spent() {
    return models.stream().mapToDouble(Account::spentOn).sum();
  }

  private static double spentOn(Fidelity model) {
    return model.cost() * model.count();
  }
}
