package org.quadrille.engine.tails;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.work.Lazy;

/** An output's tails, from its surrogate or from its runs, whichever tells them more closely. */
public final class Tails {
  private static final String THIN_TAIL = "thin-tail";

  private final RunTails runs;
  private final Lazy<Draws> runDraws;
  private final Optional<SurrogateTails> surrogate;

  /** Tails from runs, and from a surrogate if one fits. */
  public Tails(RunTails runs, Optional<SurrogateTails> surrogate) {
    this.runs = runs;
    this.runDraws = new Lazy<>(runs::draws);
    this.surrogate = surrogate;
  }

  /** An output's estimates with these tails, which may add warnings. */
  public OutputResult result(
      Study study,
      OutputResult.Methods methods,
      Estimate mean,
      Estimate variance,
      double q2,
      Indices indices,
      List<Warning> warnings) {
    List<OutputResult.Quantile> quantiles = quantiles(study.quantiles(), warnings);
    Optional<OutputResult.Exceedance> exceedance = exceedance(quantiles, warnings);
    return new OutputResult(
        methods, mean, variance, q2, quantiles, exceedance, indices, Data.EMPTY);
  }

  /** The quantiles; one that the runs cannot support has no interval, and adds a warning. */
  private List<OutputResult.Quantile> quantiles(
      List<Double> probabilities, List<Warning> warnings) {
    List<OutputResult.Quantile> quantiles =
        probabilities.stream()
            .map(probability -> new OutputResult.Quantile(probability, quantile(probability)))
            .toList();
    String thin =
        quantiles.stream()
            .filter(quantile -> !quantile.estimate().hasInterval())
            .map(quantile -> Wording.decimal(quantile.probability()))
            .collect(Collectors.joining(", "));
    if (!thin.isEmpty() && (runs.hasIntervals() || surrogate.isPresent())) {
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

  /** The probability of passing the output's limit, if it has one. It agrees with the quantiles. */
  public Optional<OutputResult.Exceedance> exceedance(
      List<OutputResult.Quantile> quantiles, List<Warning> warnings) {
    Optional<OutputResult.Exceedance> found =
        runs.exceedance().map(counted -> exceedance(counted, quantiles, warnings));
    if (surrogate.filter(SurrogateTails::extrapolates).isPresent()) {
      warnings.add(
          new Warning(
              "extrapolation",
              "the far tail that was asked for lies beyond the runs, so it holds only if the model goes on there as the surrogate does; a `[failure]` table sends runs there"));
    }
    return found;
  }

  private OutputResult.Exceedance exceedance(
      OutputResult.Exceedance counted,
      List<OutputResult.Quantile> quantiles,
      List<Warning> warnings) {
    double limit = counted.limit();
    Estimate found =
        best(counted.chance(), counted.chance().value(), own -> own.probabilityAbove(limit));
    if (found.value() == 0 || found.value() == 1) {
      warnings.add(
          new Warning(
              THIN_TAIL,
              (found.value() == 0 ? "no" : "every")
                  + " run is above the limit "
                  + Wording.number(limit)
                  + ", so its probability is known only by the interval's far end; more runs would help, or a `[failure]` table"));
    }
    return new OutputResult.Exceedance(limit, agreeing(found, limit, quantiles));
  }

  /**
   * The Pareto shape of one of a surrogate's tails.
   *
   * @param last where the last runs lie; NaN if that is not known
   * @param far far beyond the runs
   */
  public record Shape(double last, double far) {}

  /** That for a side, 1 or -1. */
  public Optional<DoubleFunction<Shape>> shapes() {
    return surrogate
        .filter(SurrogateTails::reachesFar)
        .map(own -> side -> new Shape(own.lastShape(side, runs.size()), own.farShape(side)));
  }

  /** The output's distribution. */
  public Optional<Diagnostics.Histogram> histogram() {
    return surrogate
        .filter(own -> own.improvesOn(runs.size(), 0.5))
        .map(own -> own.draws().histogram(true))
        .or(
            () ->
                runs.size() == 0 ? Optional.empty() : Optional.of(runDraws.get().histogram(false)));
  }

  private Estimate quantile(double probability) {
    Estimate fromRuns =
        runs.size() == 0 ? Estimate.UNDEFINED : runDraws.get().quantile(probability);
    return best(fromRuns, probability, own -> own.quantile(probability));
  }

  /** The runs' interval varies much from seed to seed, so it must win clearly, not by luck. */
  private Estimate best(
      Estimate fromRuns, double tail, Function<SurrogateTails, Estimate> fromSurrogate) {
    return surrogate
        .filter(own -> own.improvesOn(runs.size(), tail))
        .map(fromSurrogate)
        .filter(own -> !fromRuns.hasInterval() || own.halfWidth() < 1.5 * fromRuns.halfWidth())
        .orElse(fromRuns);
  }

  /**
   * A quantile above the limit says that the limit is passed at least as often as that quantile is.
   */
  private static Estimate agreeing(
      Estimate probability, double limit, List<OutputResult.Quantile> quantiles) {
    double value = probability.value();
    for (OutputResult.Quantile quantile : quantiles) {
      if (quantile.estimate().hasInterval()) {
        double tail = 1 - quantile.probability();
        value = quantile.estimate().value() > limit ? Math.max(value, tail) : Math.min(value, tail);
      }
    }
    return new Estimate(
        value, Math.min(value, probability.low()), Math.max(value, probability.high()));
  }
}
