package org.quadrille.engine.answer;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Sample;
import org.quadrille.api.study.Study;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.tails.SingleRuns;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.fitting.MeasuredProbability;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.work.Lazy;

/**
 * The second intervals, which allow for distributions that were fitted to few measurements. Another
 * n measurements of an input would move the mean as an average of n values of that input's main
 * effect does, so by √(Var y · S / n), with S its first-order index.
 */
final class MeasuredInputs {
  /**
   * The measurements are worth a warning when there are fewer than these, and they set the width.
   */
  private static final int MANY = 100;

  /** Each output costs 100,000 predictions, which a long series cannot afford. */
  private static final int MOST_OUTPUTS = 16;

  /** A quantile with fewer values of a sample beyond it is too rough to compare. */
  private static final int LEAST_BEYOND = 5;

  private MeasuredInputs() {}

  static void addSecondInterval(OutputDraft draft, Scope scope) {
    Study study = scope.study();
    OutputResult output = draft.result();
    double confidence = scope.confidence();
    Map<String, Double> variances = new LinkedHashMap<>();
    // The copies of an input with a `count` share their measurements, and so their errors add.
    Map<Object, Double> errors = new LinkedHashMap<>();
    for (Input input : scope.inputs().varying()) {
      Measurements measured = study.measurements().get(input.name());
      if (measured == null) {
        continue;
      }
      double first = output.indices().first().getOrDefault(input.name(), Estimate.UNDEFINED).high();
      Sample sample = study.sample(input.name());
      double seen =
          measured.count() * sample.histogram().map(MeasuredInputs::uncensored).orElse(1.0);
      double variance =
          output.variance().value()
              * (Double.isNaN(first) ? 1 : Math.max(0, Math.min(1, first)))
              / seen;
      variances.put(input.name(), variance);
      errors.merge(
          sample.histogram().isPresent() ? sample : input.name(),
          Math.sqrt(variance) * CriticalValues.student(confidence, measured.count() - 1),
          Double::sum);
    }
    double squares = errors.values().stream().mapToDouble(error -> error * error).sum();
    if (!(squares > 0) || !output.mean().hasInterval()) {
      return;
    }
    Estimate mean = output.mean();
    Estimate wide = Widening.widened(mean, Math.sqrt(squares), Math.sqrt(squares));
    double total = variances.values().stream().mapToDouble(variance -> variance).sum();
    variances.replaceAll((name, variance) -> variance / total);
    String most = Collections.max(variances.entrySet(), Map.Entry.comparingByValue()).getKey();
    int count = Objects.requireNonNull(study.measurements().get(most)).count();
    Data details =
        Data.EMPTY
            .with("mean", wide)
            .with("shares", variances)
            .with("extend", most)
            .with(Finding.SUMMARY, "");
    Optional<SingleRuns> runs =
        draft.fit().predictor().map(own -> new SingleRuns(own, draft.fit().noise()));
    draft.detail(
        "measurements",
        runs.map(own -> underAlternatives(details, own, draft, scope)).orElse(details));
    if (count < MANY && study.questions().isEmpty() && wide.halfWidth() > 2 * mean.halfWidth()) {
      draft.warn(
          "few-measurements",
          "more measurements of "
              + Wording.quoted(most)
              + " would sharpen the answer more than runs would. The indices take its distribution as exact");
    }
  }

  /** The share of the values that are not censored. A mean is known as well as that many tell. */
  private static double uncensored(Distribution.Histogram sample) {
    List<Double> weights = sample.weights();
    double open = weights.get(0) + weights.get(weights.size() - 1);
    return 1 - open / weights.stream().mapToDouble(weight -> weight).sum();
  }

  /** The other quantities follow from the surrogate, under the inputs' alternatives. */
  private static Data underAlternatives(
      Data details, SingleRuns runs, OutputDraft draft, Scope scope) {
    Study study = scope.study();
    InputSpace inputs = scope.inputs();
    Lazy<MeasuredProbability> measured =
        new Lazy<>(
            () ->
                MeasuredProbability.of(
                    study, inputs.varying(), inputs::correlate, scope.workers()));
    OutputResult output = draft.result();
    RunRange range = draft.fit().range().get();
    boolean noisy = runs.noise().isPresent();
    Data all = details;
    OutputResult.Exceedance above = output.exceedance().orElse(null);
    if (above != null && above.chance().hasInterval() && study.limits().containsKey(draft.name())) {
      UnaryOperator<double[]> margins =
          values -> Arrays.stream(values).map(y -> Math.nextUp(above.limit() - y)).toArray();
      all =
          all.with(
              "exceedance",
              measured
                  .get()
                  .widen(
                      above.chance(),
                      points -> margins.apply(runs.at(points)),
                      range.low(),
                      range.high(),
                      noisy)
                  .probability());
    }
    if (scope.outputs() > MOST_OUTPUTS
        || !study.questions().isEmpty()
        || !output.variance().hasInterval()) {
      return all;
    }
    List<double[]> samples = measured.get().outputs(runs::at, range.low(), range.high(), noisy);
    int size = samples.get(0).length;
    Map<String, Estimate> quantiles = new LinkedHashMap<>();
    for (OutputResult.Quantile quantile : output.quantiles()) {
      int rank = (int) (quantile.probability() * size);
      if (quantile.estimate().hasInterval() && Math.min(rank, size - 1 - rank) >= LEAST_BEYOND) {
        quantiles.put(
            Double.toString(quantile.probability()),
            widened(quantile.estimate(), samples, sorted -> sorted[rank], scope));
      }
    }
    // In the logarithm, since a variance is positive and the surrogate has only a share of it.
    Estimate own = output.variance();
    Estimate logarithm =
        widened(
            new Estimate(
                Math.log(own.value()), Math.log(Math.max(0, own.low())), Math.log(own.high())),
            samples,
            sorted -> 2 * Math.log(OutputScale.of(sorted).unit()),
            scope);
    return all.with(
            "variance",
            new Estimate(own.value(), Math.exp(logarithm.low()), Math.exp(logarithm.high())))
        .with("quantiles", quantiles);
  }

  /** By how far a statistic moves from the first sample to the others. */
  private static Estimate widened(
      Estimate exact, List<double[]> samples, ToDoubleFunction<double[]> statistic, Scope scope) {
    double stated = statistic.applyAsDouble(samples.get(0));
    double[] others = samples.stream().skip(1).mapToDouble(statistic).sorted().toArray();
    int past = (int) (others.length * (1 - scope.confidence()) / 2);
    return Widening.widened(
        exact,
        Math.max(0, stated - others[past]),
        Math.max(0, others[others.length - 1 - past] - stated));
  }
}
