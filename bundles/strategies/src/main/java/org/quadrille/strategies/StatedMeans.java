package org.quadrille.strategies;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Estimate;

/**
 * Checks the means that were stated for controls against the controls' own runs. A wrong mean
 * shifts the answer and leaves its interval as narrow as before, so nothing else would show it.
 */
final class StatedMeans implements Accumulator<Estimate> {
  /** The probability that a study with right means is warned. */
  private static final double FALSE_ALARM = 1e-4;

  private final Accumulator<Estimate> strategy;
  private final Evidence.KnownMeans known;
  private final double confidence;
  private final long runs;
  private final List<Average> averages = new ArrayList<>();
  private final List<Scatter> scatters = new ArrayList<>();

  private StatedMeans(
      Evidence evidence, Evidence.KnownMeans known, int used, Accumulator<Estimate> strategy) {
    this.strategy = strategy;
    runs = evidence.runs();
    this.known = known;
    confidence = 1 - FALSE_ALARM / used;
    for (int k = 0; k < used; k++) {
      averages.add(new Average(evidence.layout(), confidence));
      scatters.add(new Scatter(1));
    }
  }

  /**
   * Adds the check to a strategy that uses the first few controls. A surrogate that predicts has
   * worked its means out rather than been told them, and is left alone.
   */
  static Accumulator<Estimate> watch(
      Evidence evidence, Evidence.KnownMeans known, int used, Accumulator<Estimate> strategy) {
    return evidence.surrogate().flatMap(Surrogate::predictor).isPresent()
        ? strategy
        : new StatedMeans(evidence, known, used, strategy);
  }

  @Override
  public void add(Block block) {
    strategy.add(block);
    for (int k = 0; k < averages.size() && block.size() > 0; k++) {
      averages.get(k).add(block.groups(), block.controls()[k]);
      scatters.get(k).add(block.controls()[k], known.means()[k]);
    }
  }

  @Override
  public Finding<Estimate> estimate() {
    Finding<Estimate> finding = strategy.estimate();
    for (int k = 0; k < averages.size(); k++) {
      Estimate sample = averages.get(k).estimate();
      double stated = known.means()[k];
      if (Math.abs(sample.value() - stated) > allowance(sample, scatters.get(k))) {
        finding =
            finding.warning(
                "control-mean",
                String.format(
                    Locale.ROOT,
                    "the control `%s` is said to have the mean %s, but its %d runs average %.9g,"
                        + " further off than chance explains; a wrong mean shifts the answer"
                        + " without widening its interval, so check it and give all its digits%s",
                    known.names().get(k),
                    stated,
                    scatters.get(k).count(),
                    sample.value(),
                    scatters.get(k).count() < runs
                        ? ", unless the runs that failed explain the gap"
                        : ""));
      }
    }
    return finding;
  }

  /** Where the groups show no spread, that of independent runs stands in. */
  private double allowance(Estimate sample, Scatter scatter) {

    double roundOff = Correction.NEGLIGIBLE * (Math.abs(sample.value()) + scatter.sd(0));
    return roundOff
        + (sample.halfWidth() > roundOff ? sample.halfWidth() : scatter.halfWidth(confidence));
  }
}
