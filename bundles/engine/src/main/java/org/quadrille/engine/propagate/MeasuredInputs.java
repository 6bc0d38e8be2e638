package org.quadrille.engine.propagate;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Finding;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Study;
import org.quadrille.engine.inputs.MeasurementFit;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.statistics.Seeds;

/**
 * The mean's second interval, which allows for distributions that were fitted to few measurements.
 * Another n measurements of an input would move the mean as an average of n values of that input's
 * main effect does, so by √(Var y · S / n), with S its first-order index.
 */
final class MeasuredInputs {
  /**
   * The measurements are worth a warning when there are fewer than these, and they set the width.
   */
  private static final int MANY = 100;

  private static final int RESAMPLES = 200;
  private static final int MOST_DRAWN = 200;

  private MeasuredInputs() {}

  static Optional<Finding<Estimate>> of(Study study, OutputResult output, double confidence) {
    Map<String, Double> variances = new LinkedHashMap<>();
    double squares = 0;
    for (Map.Entry<String, Measurements> input : study.measurements().entrySet()) {
      double first =
          output.indices().first().getOrDefault(input.getKey(), Estimate.UNDEFINED).high();
      int count = input.getValue().count();
      double variance =
          output.variance().value()
              * (Double.isNaN(first) ? 1 : Math.max(0, Math.min(1, first)))
              / count;
      variances.put(input.getKey(), variance);
      squares += variance * Math.pow(CriticalValues.student(confidence, count - 1), 2);
    }
    if (!(squares > 0) || !output.mean().hasInterval()) {
      return Optional.empty();
    }
    Estimate mean = output.mean();
    Estimate wide =
        new Estimate(
            mean.value(),
            mean.value() - Math.hypot(mean.value() - mean.low(), Math.sqrt(squares)),
            mean.value() + Math.hypot(mean.high() - mean.value(), Math.sqrt(squares)));
    double total = variances.values().stream().mapToDouble(variance -> variance).sum();
    variances.replaceAll((name, variance) -> variance / total);
    String most = Collections.max(variances.entrySet(), Map.Entry.comparingByValue()).getKey();
    int count = Objects.requireNonNull(study.measurements().get(most)).count();
    Finding<Estimate> finding =
        Finding.of("measurements", wide)
            .with("mean", wide)
            .with("shares", variances)
            .with("extend", most)
            .with(Finding.SUMMARY, "");
    return Optional.of(
        count < MANY && study.failure().isEmpty() && wide.halfWidth() > 2 * mean.halfWidth()
            ? finding.warning(
                "few-measurements",
                "the distribution of "
                    + Wording.quoted(most)
                    + " rests on "
                    + count
                    + " measurements, which limits the answer more than the runs do. The mean's second interval allows for that, and the other intervals do not; more measurements of it would help most")
            : finding);
  }

  /**
   * The same for the probability of failure. Each measured input is drawn and fitted anew, which
   * moves the score of its value at the design point, and β with it.
   */
  static Finding<Failure> addTo(Finding<Failure> finding, Study study) {
    Failure failure = finding.value();
    List<Input> measured =
        study.inputs().stream()
            .filter(
                input ->
                    input.varies()
                        && study.measurements().containsKey(input.name())
                        && input.categories().isEmpty())
            .toList();
    if (measured.isEmpty()
        || failure.designPoints().isEmpty()
        || !failure.probability().hasInterval()) {
      return finding;
    }
    double[] shifts = new double[RESAMPLES];
    Map<String, Double> spreads = new LinkedHashMap<>();
    for (Input input : measured) {
      double[] own =
          Vectors.times(
              Math.sqrt(failure.importance().getOrDefault(input.name(), 0.0)),
              scoreShifts(
                  study,
                  input,
                  failure.designPoints().get(0).inputs().getOrDefault(input.name(), 0.0)));
      Vectors.addScaled(shifts, 1, own);
      spreads.put(input.name(), Vectors.norm(own));
    }
    Arrays.sort(shifts);
    int rank = (int) (RESAMPLES * (1 - study.confidence()) / 2);
    // Either the fit at hand or a refit may be the one that is off, so both ways get the larger
    // shift.
    double shift = Math.max(-shifts[rank], shifts[RESAMPLES - 1 - rank]);
    Estimate beta = failure.beta();
    Estimate wide =
        new Estimate(
            failure.probability().value(),
            StandardNormal.cdf(
                -beta.value() - Math.hypot(Math.min(10, beta.high() - beta.value()), shift)),
            StandardNormal.cdf(-beta.value() + Math.hypot(beta.value() - beta.low(), shift)));
    String most = Collections.max(spreads.entrySet(), Map.Entry.comparingByValue()).getKey();
    Data details = Data.EMPTY.with("probability", wide).with("extend", most);
    OptionalDouble allowed = study.failure().orElseThrow().allowed();
    Finding<Failure> both =
        finding.with(
            "measurements",
            allowed.isEmpty()
                ? details
                : details.with(
                    "verdict",
                    Option.word(
                        new Failure(wide, beta, List.of(), Map.of())
                            .verdict(allowed.getAsDouble()))));
    return wide.high() < 1.5 * failure.probability().high()
        ? both
        : both.warning(
            "few-measurements",
            String.format(
                Locale.ROOT,
                "the tail of %s rests on %d measurements. Allowing for that, the probability of failure lies between %.1g and %.1g; more measurements of it would help most",
                Wording.quoted(most),
                Objects.requireNonNull(study.measurements().get(most)).count(),
                wide.low(),
                wide.high()));
  }

  /** How much further out a value lies under each refit. */
  private static double[] scoreShifts(Study study, Input input, double value) {
    Measurements measurements = Objects.requireNonNull(study.measurements().get(input.name()));
    Marginal marginal = Marginal.of(input.distribution());
    double score = marginal.score(value);
    int count = Math.min(measurements.count(), MOST_DRAWN);
    String family = DistributionTables.toData(input.distribution()).text("dist");
    NormalStream random =
        new NormalStream(Seeds.derive(study.seed().orElse(1), input.name().hashCode()));
    return IntStream.range(0, RESAMPLES)
        .mapToDouble(
            resample -> {
              double[] values =
                  IntStream.range(0, count)
                      .mapToDouble(i -> marginal.quantile(random.uniform()))
                      .toArray();
              try {
                Distribution refit =
                    (measurements.familyKnown()
                            ? MeasurementFit.of(values, family)
                            : MeasurementFit.ranked(values).get(0))
                        .distribution();
                double moved = Math.signum(score) * (Marginal.of(refit).score(value) - score);
                // A bounded refit puts the value infinitely far out, which says no more than twice
                // as far.
                return Math.max(-Math.abs(score) - 1, Math.min(Math.abs(score) / 2 + 1, moved))
                    * Math.sqrt((double) count / measurements.count());
              } catch (InvalidStudyException noSpread) {
                return 0;
              }
            })
        .toArray();
  }
}
