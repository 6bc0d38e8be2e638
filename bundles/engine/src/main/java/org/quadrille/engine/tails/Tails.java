package org.quadrille.engine.tails;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;

/** An output's tails, from its surrogate or from its runs, whichever tells them more closely. */
public final class Tails {
  /** With less than this of a run to be expected in a tail, a surrogate only extrapolates there. */
  private static final double LEAST_RUNS_IN_TAIL = 1.0 / 3;

  private static final String THIN_TAIL = "thin-tail";

  private final RunTails runs;
  private final Draws runDraws;
  private final Supplier<Optional<SurrogateTails>> simulation;
  private Optional<SurrogateTails> simulated = Optional.empty();
  private boolean tried;

  /** Tails from runs, and from a surrogate if one fits. */
  public Tails(RunTails runs, Supplier<Optional<SurrogateTails>> simulation) {
    this.runs = runs;
    this.runDraws = runs.draws();
    this.simulation = simulation;
  }

  /** The quantiles; one that the runs cannot support has no interval, and adds a warning. */
  public List<OutputResult.Quantile> quantiles(List<Double> probabilities, List<Warning> warnings) {
    List<OutputResult.Quantile> quantiles =
        probabilities.stream()
            .map(probability -> new OutputResult.Quantile(probability, quantile(probability)))
            .toList();
    String thin =
        quantiles.stream()
            .filter(quantile -> !quantile.estimate().hasInterval())
            .map(
                quantile ->
                    BigDecimal.valueOf(quantile.probability()).stripTrailingZeros().toPlainString())
            .collect(Collectors.joining(", "));
    if (!thin.isEmpty() && (runs.hasIntervals() || surrogate().isPresent())) {
      warnings.add(
          new Warning(
              THIN_TAIL,
              runs.size()
                  + " runs reach too little into the tail to bound the quantile at "
                  + thin
                  + "; its value is only a guess, and more runs would help"));
    }
    return quantiles;
  }

  /** The chance of passing the output's limit, if it has one. */
  public Optional<OutputResult.Exceedance> exceedance(List<Warning> warnings) {
    return runs.exceedance()
        .map(
            counted -> {
              Estimate fromRuns = counted.chance();
              Estimate chance =
                  surrogate()
                      .map(own -> own.chanceAbove(counted.limit()))
                      .filter(own -> supports(own.value()))
                      .map(own -> narrower(own, fromRuns))
                      .orElse(fromRuns);
              if (chance.value() == 0 || chance.value() == 1) {
                warnings.add(
                    new Warning(
                        THIN_TAIL,
                        (chance.value() == 0 ? "no" : "every")
                            + " run is above the limit "
                            + counted.limit()
                            + ", so its chance is known only by the interval's far end; more runs would help"));
              }
              return new OutputResult.Exceedance(counted.limit(), chance);
            });
  }

  /** The output's distribution. */
  public Diagnostics.Histogram histogram() {
    return surrogate()
        .map(SurrogateTails::draws)
        .orElse(runDraws)
        .histogram(surrogate().isPresent());
  }

  /** Drawing from a surrogate can cost more than all the rest, so it waits to be needed. */
  private Optional<SurrogateTails> surrogate() {
    if (!tried) {
      simulated = simulation.get();
      tried = true;
    }
    return simulated;
  }

  private Estimate quantile(double probability) {
    if (runs.size() == 0) {
      return Estimate.UNDEFINED;
    }
    Estimate fromRuns = runDraws.quantile(probability);
    return surrogate()
        .map(own -> own.quantile(probability))
        .map(
            own ->
                supports(probability)
                    ? narrower(own, fromRuns)
                    : Estimate.withoutInterval(own.value()))
        .orElse(fromRuns);
  }

  private boolean supports(double probability) {
    return runs.size() * Math.min(probability, 1 - probability) >= LEAST_RUNS_IN_TAIL;
  }

  /** The runs' interval varies much from seed to seed, so it must win clearly, not by luck. */
  private static Estimate narrower(Estimate fromSurrogate, Estimate fromRuns) {
    return fromRuns.hasInterval() && !(fromSurrogate.halfWidth() < 1.5 * fromRuns.halfWidth())
        ? fromRuns
        : fromSurrogate;
  }
}
