package org.quadrille.multifidelity.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;

/**
 * One output's way down the models. At each link its target is a multiple of the cheaper models
 * plus a fitted difference (Kennedy and O'Hagan, "Predicting the output from a complex computer
 * code when fast approximations are available"). That sum is known wherever those models ran, and
 * is the next target. The last target is fitted as it is, which gives an ordinary surrogate of the
 * study's model.
 */
final class Chain {
  private final Fitter fitter;
  private final OutputRuns runs;
  private final double[][] columns;
  private final double[] variances;
  private final List<OutOfSample> differences = new ArrayList<>();
  private final double[] residuals;
  private double[] target;
  private int model;
  private double correction;
  private double halfWidth;
  private @Nullable Fit alone;
  private @Nullable Fit last;

  Chain(Fitter fitter, OutputRuns runs) {
    this.fitter = fitter;
    this.runs = runs;
    this.columns = runs.standard();
    this.target = columns[0];
    this.variances = new double[runs.models()];
    this.residuals = new double[fitter.learnt(runs.count(0))];
  }

  /** Whether its next link is that of this model. */
  boolean isAt(int position) {
    return last == null && model == position;
  }

  OutputScale scale() {
    return runs.scale();
  }

  /** The target, as far as a surrogate learns from it, and the cheaper models. */
  MultipleSearch.Problem problem() {
    return new MultipleSearch.Problem(
        Arrays.copyOf(target, fitter.learnt(target.length)),
        Arrays.copyOfRange(columns, model + 1, columns.length));
  }

  /** Takes the next link, or ends where the target is fitted better as it is. */
  void advance(Fit direct, Optional<MultipleSearch.Candidate> found) {
    alone = model == 0 ? direct : alone;
    double[] multiples = found.map(MultipleSearch.Candidate::multiples).orElse(new double[0]);
    int[] used = IntStream.range(0, multiples.length).filter(k -> multiples[k] != 0).toArray();
    int size = found.map(own -> OutputRuns.finite(own.fit().residuals()).length).orElse(0);
    // The multiples were chosen on the same runs, which flatters the residuals.
    Optional<Fit> difference =
        found
            .filter(own -> used.length > 0 && size > used.length + 2)
            .map(own -> own.fit().inflated(1 / (1 - (used.length + 1.0) / size)))
            .filter(fit -> fit.meanSquaredError() < direct.meanSquaredError());
    int learnt = direct.residuals().length;
    if (difference.isEmpty()) {
      count(
          direct,
          Vectors.minus(
              Arrays.copyOfRange(target, learnt, target.length),
              fitter.predict(direct, learnt, target.length)));
      last = direct;
      return;
    }
    int next = model + 1 + used[0];
    double[] known =
        Vectors.plus(
            MultipleSearch.combination(problem().controls(), multiples, runs.count(next)),
            1,
            fitter.predict(difference.get(), 0, runs.count(next)));
    count(
        difference.get(),
        IntStream.range(learnt, target.length)
            .mapToDouble(run -> target[run] - known[run])
            .toArray());
    differences.add(outOfSample(difference.get().residuals()));
    for (int run = 0; run < target.length; run++) {
      known[run] = Double.isNaN(known[run]) ? target[run] : known[run];
    }
    for (int k : used) {
      // A model that is only read at another's points still counts as used.
      variances[model + 1 + k] = Double.MIN_NORMAL;
    }
    target = known;
    model = next;
  }

  /** What it has found once it has ended; nothing if no surrogate fits. */
  Optional<OutputEstimate> estimate() {
    Fit fit = Objects.requireNonNull(last);
    Fit own = Objects.requireNonNull(alone);
    double confidence = fitter.setup().confidence();
    double failures =
        IntStream.range(1, variances.length)
                .filter(k -> variances[k] > 0)
                .mapToDouble(runs::failureError)
                .reduce(0, Math::hypot)
            * Math.sqrt(own.meanSquaredError());
    Estimate mean =
        scale()
            .restore(
                Estimate.around(
                    fit.mean().value() + correction,
                    Math.hypot(halfWidth, CriticalValues.normal(confidence) * failures)));
    double[] predictions =
        scale()
            .restore(
                OutputRuns.finite(
                    Vectors.minus(Arrays.copyOf(columns[0], residuals.length), residuals)));
    double without = own.mean().halfWidth() * Math.sqrt((double) residuals.length / runs.count(0));
    return fit.surrogate()
        .map(
            surrogate ->
                new OutputEstimate(
                    mean,
                    variances,
                    scale().unit() * without,
                    Optional.of(
                        new CombinedSurrogate(
                            surrogate, mean, predictions, differences, scale(), confidence))));
  }

  /**
   * Adds one link's errors to those so far.
   *
   * @param later the residuals of the runs that were too many to learn from, which correct its mean
   */
  private void count(Fit fit, double[] later) {
    double own = fit.mean().halfWidth();
    if (OutputRuns.finite(later).length > 1) {
      Estimate missed = Fit.average(later, Fitter.STANDARD, fitter.setup().confidence()).mean();
      double weight = own == 0 ? 0 : 1 / (1 + Math.pow(missed.halfWidth() / own, 2));
      correction += weight * missed.value();
      own *= Math.sqrt(1 - weight);
    }
    halfWidth = Math.hypot(halfWidth, own);
    variances[model] =
        Math.max(
            Double.MIN_NORMAL,
            Math.pow(own / CriticalValues.normal(fitter.setup().confidence()), 2) * target.length);
    Vectors.addScaled(
        residuals, 1, OutputRuns.filled(Arrays.copyOf(fit.residuals(), residuals.length)));
  }

  private OutOfSample outOfSample(double[] errors) {
    int[] rows = OutputRuns.worked(errors.length, errors);
    double[] values = Vectors.pick(target, rows);
    return OutOfSample.of(
        values,
        Vectors.minus(values, Vectors.pick(errors, rows)),
        Arrays.stream(rows).map(row -> row / fitter.unit()).toArray());
  }
}
