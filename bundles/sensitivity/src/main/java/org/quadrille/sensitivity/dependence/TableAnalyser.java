package org.quadrille.sensitivity.dependence;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Setup;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.result.Indices;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.integration.RandomDesign;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.sensitivity.SobolIndices;

/**
 * An analyser that reads its measure off a {@link CountTable}, of the surrogate where that fits and
 * else of the runs.
 */
abstract class TableAnalyser implements SensitivityAnalyser {
  private static final int LEAST_RUNS = 20;
  private static final int MOST_DRAWS = 1 << 18;
  private static final int LEAST_DRAWS = 1 << 13;
  private static final int DRAWN_VALUES = 1 << 24;
  private static final int BLOCK = 1024;

  /**
   * An effect of the size e, in standard deviations, moves a measure by up to about this times e.
   */
  private static final double ERROR_PER_MISS = 0.4;

  /** From n runs a measure is off by about this over √n. */
  private static final double ERROR_OF_RUNS = 5;

  /** The measure of one input, in which the table's runs count as independent. */
  abstract Reading read(CountTable table, double confidence);

  /** A reading that also allows for an error in the distance between two distributions. */
  Reading allowingFor(double error, Reading reading) {
    return reading.widened(error);
  }

  @Override
  public final boolean gainsFromSurrogate() {
    return true;
  }

  @Override
  public final boolean allowsDependentInputs() {
    return true;
  }

  @Override
  public final Accumulator<Indices> start(Setup setup, Evidence evidence) {
    Tally runs = new Tally(setup);
    return new Accumulator<>() {
      @Override
      public void add(Block block) {
        // The runs of one unit share their inputs, so only the first counts.
        runs.add(block.inputs(), block.values(), evidence.layout().runsPerUnit());
      }

      @Override
      public Finding<Indices> estimate() {
        return RankedSurrogate.of(evidence)
            .filter(fit -> runs.count() == 0 || isBetter(fit, runs.count()))
            .map(fit -> finding(setup, evidence, draw(setup, evidence, fit), Optional.of(fit)))
            .orElseGet(() -> finding(setup, evidence, runs, Optional.empty()));
      }
    };
  }

  private static boolean isBetter(RankedSurrogate fit, long runs) {
    return FitGrade.of(1 - fit.error() * fit.error()).reaches(FitGrade.FAIR)
        && ERROR_PER_MISS * fit.error() + ERROR_OF_RUNS / Math.sqrt(MOST_DRAWS)
            < ERROR_OF_RUNS / Math.sqrt((double) runs);
  }

  /**
   * The points are random, since the measures' corrections are for the noise of independent runs.
   */
  private static Tally draw(Setup setup, Evidence evidence, RankedSurrogate fit) {
    int draws =
        Math.max(
            LEAST_DRAWS, Math.min(MOST_DRAWS, DRAWN_VALUES / setup.dimension()) / setup.outputs());
    int wave = LEAST_DRAWS / BLOCK;
    Tally tally = new Tally(setup);
    for (int first = 0; first < draws / BLOCK; first += wave) {
      long stream = Seeds.derive(Seeds.derive(setup.seed(), -MOST_DRAWS), first);
      Parallel.map(
              setup.workers(),
              wave,
              block -> {
                double[][] points =
                    evidence
                        .draw(
                            columns ->
                                new RandomDesign(columns, BLOCK, Seeds.derive(stream, block))
                                    .points(0, BLOCK))
                        .orElseThrow();
                return Map.entry(points, fit.predict(points));
              })
          .forEach(block -> tally.add(block.getKey(), block.getValue(), 1));
      setup.workers().checkpoint();
    }
    return tally;
  }

  private Finding<Indices> finding(
      Setup setup, Evidence evidence, Tally tally, Optional<RankedSurrogate> fit) {
    String id = descriptor().id();
    boolean isEnough = tally.count() >= LEAST_RUNS;
    double error = fit.map(own -> ERROR_PER_MISS * own.error()).orElse(0.0);
    List<Reading> readings =
        isEnough
            ? tally.map(table -> allowingFor(error, read(table, setup.confidence())))
            : Collections.nCopies(setup.dimension(), new Reading(Estimate.UNDEFINED, Double.NaN));
    Map<String, Estimate> measure = new LinkedHashMap<>();
    for (Input input : setup.inputs()) {
      Estimate own = readings.get(measure.size()).estimate();
      measure.put(
          input.name(),
          fit.isPresent() || evidence.layout().hasIntervals()
              ? own
              : Estimate.withoutInterval(own.value()));
    }
    Finding<Indices> finding = Finding.of(id, SobolIndices.measures(Map.of(id, measure)));
    if (!isEnough) {
      return finding.warning(
          "no-indices",
          "`"
              + id
              + "` needs a surrogate that fits, or at least "
              + LEAST_RUNS
              + " successful runs that are independent of each other, not "
              + tally.count()
              + "; use more");
    }
    double idle = readings.stream().mapToDouble(Reading::idle).max().orElseThrow();
    return finding
        .with("source", fit.isPresent() ? "surrogate" : "runs")
        .with("points", tally.count())
        .with("idle_level", idle)
        .with(
            Finding.SUMMARY,
            id
                + " is "
                + descriptor().help()
                + ". It comes from "
                + (fit.isPresent() ? "the surrogate" : tally.count() + " runs")
                + ", where an input with no effect would reach up to "
                + new BigDecimal(idle).round(new MathContext(2, RoundingMode.UP)).toPlainString()
                + "."
                + (evidence.hasDependentInputs()
                    ? " An input also counts with the effects of those that it depends on."
                    : ""));
  }
}
