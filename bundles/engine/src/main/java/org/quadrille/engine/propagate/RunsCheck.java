package org.quadrille.engine.propagate;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * Holds a surrogate's numbers against what the runs alone say: their variance, their tail, and the
 * values and the range that they covered. Where the two disagree, or the runs cannot know, it falls
 * back, widens or warns.
 */
final class RunsCheck {

  /** A gap's error is worth a warning from this share of a standard deviation on. */
  private static final double NOTABLE = 0.02;

  private final OutputAnalysis analysis;
  private final FitQuality fit;
  private final List<Warning> warnings;
  private final Set<String> undecided = new LinkedHashSet<>();
  private double excess;

  RunsCheck(OutputAnalysis analysis, FitQuality fit, List<Warning> warnings) {
    this.analysis = analysis;
    this.fit = fit;
    this.warnings = warnings;
  }

  /** The inputs of which the runs cannot say that they do not matter. */
  Set<String> undecided() {
    return undecided;
  }

  /** The surrogate's variance, unless the runs tell it more closely or refute it. */
  Estimate variance() {
    Estimate runs = analysis.varianceOfRuns();
    Optional<Estimate> found =
        analysis
            .evidence()
            .surrogate()
            .flatMap(Surrogate::varianceShares)
            .map(VarianceShares::variance)
            .filter(Estimate::isDefined);
    if (found.isEmpty() || !runs.hasInterval()) {
      return found.orElse(runs);
    }
    Estimate own = found.get();
    // What a close fit has beyond the runs' variance lies in a tail, and is no artefact.
    if (analysis.range().count() > 2L * fit.learnt() && runs.halfWidth() < own.halfWidth()) {
      return runs;
    } else if (!(fit.q2() < OutOfSample.CLOSE_FIT)
        || (runs.covers(own.value()) && own.halfWidth() < 2 * runs.halfWidth())) {
      return own;
    }
    // What the surrogate has beyond the runs' variance is its own making, and its shares are of
    // that too.
    excess = Math.sqrt(Math.max(0, 1 - runs.high() / own.value()));
    return own.halfWidth() < runs.halfWidth()
        ? new Estimate(
            own.value(), Math.min(own.low(), runs.low()), Math.max(own.high(), runs.high()))
        : runs;
  }

  /**
   * An output's estimates, after the checks.
   *
   * @param missed the inputs with a value that the runs behind this answer never met
   */
  OutputResult applyTo(OutputResult found, Map<String, String> missed, Optional<HeavyTail> tail) {
    OutputResult output = found;
    if (analysis.evidence().surrogate().flatMap(Surrogate::predictor).isPresent()
        && fit.gaps().get().error() > 0) {
      output = acrossGaps(output, fit.gaps().get());
    }
    Indices indices =
        excess > 0 && analysis.indices().restOnSurrogate()
            ? Widening.ofSurrogate(excess).indices(output.indices())
            : output.indices();
    if (!missed.isEmpty()) {
      Map.Entry<String, String> first = missed.entrySet().iterator().next();
      warnings.add(
          new Warning(
              "unseen-value",
              "no run has "
                  + Wording.quoted(first.getKey())
                  + " at "
                  + first.getValue()
                  + (missed.size() > 1
                      ? ", and others of " + Wording.list(missed.keySet()) + " are missing too"
                      : "")
                  + ". The answer leaves out what happens there, and cannot say how much "
                  + (missed.size() > 1 ? "these inputs matter" : "this input matters")
                  + "; add runs at that value, or raise `runs` with the default methods"));
      undecided.addAll(missed.keySet());
      indices = unknown(indices, missed.keySet());
    }
    output =
        new OutputResult(
            output.method(),
            output.mean(),
            output.variance(),
            output.q2(),
            output.quantiles(),
            output.exceedance(),
            indices,
            output.details());
    if (tail.isPresent()) {
      tail.get().warning().ifPresent(warnings::add);
      output = tail.get().widen(output);
    }
    return output;
  }

  private OutputResult acrossGaps(OutputResult output, Gaps gaps) {
    if (gaps.error() >= NOTABLE) {
      Map.Entry<String, String> first = gaps.widest().entrySet().iterator().next();
      warnings.add(
          new Warning(
              "extrapolation",
              "no successful run has "
                  + Wording.quoted(first.getKey())
                  + " "
                  + first.getValue()
                  + (gaps.widest().size() > 1
                      ? ", and " + Wording.list(gaps.widest().keySet()) + " all have such gaps"
                      : "")
                  + ". The surrogate guesses there, and the intervals are wider for it; add runs in the gaps"));
      undecided.addAll(gaps.widest().keySet());
    }
    return Widening.ofSurrogate(gaps.error()).all(output);
  }

  private static Indices unknown(Indices indices, Set<String> inputs) {
    UnaryOperator<Map<String, Estimate>> open =
        shares -> {
          Map<String, Estimate> changed = new LinkedHashMap<>(shares);
          inputs.forEach(
              input -> changed.computeIfPresent(input, (name, share) -> Widening.unknown(share)));
          return changed;
        };
    Map<String, Map<String, Estimate>> measures = new LinkedHashMap<>(indices.measures());
    measures.computeIfPresent(Indices.SHAPLEY, (name, effects) -> open.apply(effects));
    return new Indices(
        open.apply(indices.first()),
        open.apply(indices.total()),
        indices.second(),
        indices.groups(),
        measures);
  }
}
