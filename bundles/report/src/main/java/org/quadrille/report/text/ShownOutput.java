package org.quadrille.report.text;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.text.Digits;

/**
 * One output's numbers, as far as its warnings let them stand.
 *
 * @param warningCodes those that are about this output
 */
public record ShownOutput(OutputResult result, Set<String> warningCodes) {
  private static final String GUESS = " (a guess)";

  /** An output of an answer. */
  public static ShownOutput of(Answer answer, String name) {
    Diagnostics diagnostics = answer.diagnostics().get(name);
    return new ShownOutput(
        answer.result().output(name),
        diagnostics != null
            ? diagnostics.conditions().warningCodes()
            : Caveats.codes(
                answer.result().warnings().stream()
                    .filter(warning -> warning.outputs().contains(name))
                    .toList()));
  }

  /** Whether the runs tell anything of this output. */
  public boolean isGiven() {
    return result.mean().isDefined();
  }

  /** Whether its variance may be infinite, so that only the quantiles can be trusted. */
  public boolean isHeavyTailed() {
    return warningCodes.contains("heavy-tail") && !result.variance().hasInterval();
  }

  /** The mean with its interval. */
  public String mean() {
    return isHeavyTailed() ? guess(result.mean()) : Digits.mean(result);
  }

  /** The standard deviation, without its interval. */
  public String deviation() {
    return isHeavyTailed()
        ? "may be infinite"
        : Digits.value(Phrases.deviation(result.variance()), 3);
  }

  /** Each quantity's estimate by its name, which is given for the standard deviation. */
  public Map<String, String> quantities(String sd, int mostQuantiles) {
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put("mean", mean());
    measured("mean")
        .ifPresent(mean -> rows.put("mean, allowing for the measurements", Digits.of(mean)));
    Estimate variance = measured("variance").orElse(result.variance());
    rows.put("variance", isHeavyTailed() ? deviation() : Digits.of(variance));
    if (!isHeavyTailed()) {
      rows.put(sd, Digits.of(Phrases.deviation(variance)));
    }
    OutputResult.Noise noise = result.noise().orElse(null);
    if (noise != null && noise.share().isDefined()) {
      rows.put("noise, as a share", Digits.share(noise.share()));
      rows.put("noise, as an sd", Digits.of(noise.sd()));
    }
    for (OutputResult.Quantile quantile : quantiles(mostQuantiles)) {
      Estimate estimate =
          measured("quantiles", Double.toString(quantile.probability()))
              .orElse(quantile.estimate());
      rows.put(
          Phrases.quantile(quantile.probability()),
          isGuess(estimate) ? guess(estimate) : Digits.of(estimate));
    }
    if (result.exceedance().isPresent()) {
      OutputResult.Exceedance limit = result.exceedance().get();
      rows.put(
          "probability above " + Digits.exact(limit.limit()), Digits.probability(limit.chance()));
    }
    measured("exceedance")
        .ifPresent(
            wide -> rows.put("the same, allowing for the measurements", Digits.probability(wide)));
    return rows;
  }

  /** At most so many of the quantiles, evenly spread from the first to the last. */
  public List<OutputResult.Quantile> quantiles(int most) {
    return Arrays.stream(Phrases.evenlySpaced(result.quantiles().size(), most))
        .mapToObj(result.quantiles()::get)
        .toList();
  }

  /** Whether a quantile lies too far out for the runs to bound it. */
  public boolean isGuess(Estimate quantile) {
    return warningCodes.contains("thin-tail") && quantile.isDefined() && !quantile.hasInterval();
  }

  /** A value of this output with enough digits to show the spread, however far from 0 it lies. */
  public String value(Estimate estimate) {
    return Digits.value(
        estimate, Digits.toResolve(estimate.value(), Math.sqrt(result.variance().value())));
  }

  /**
   * The second interval of a quantity, which allows for distributions that were fitted to few
   * measurements.
   */
  Optional<Estimate> measured(String... quantity) {
    Optional<Data> table = result.details().findTable("measurements");
    for (String key : quantity) {
      table = table.flatMap(outer -> outer.findTable(key));
    }
    return isHeavyTailed() && quantity[0].equals("mean")
        ? Optional.empty()
        : table.map(Estimate::of);
  }

  /** The mean with the widest of its intervals. */
  String headlineMean() {
    return measured("mean").map(Digits::of).orElseGet(this::mean);
  }

  /** The same of the probability above its limit; empty without a limit. */
  String headlineChance() {
    Optional<Estimate> exact = result.exceedance().map(OutputResult.Exceedance::chance);
    return measured("exceedance").or(() -> exact).map(Digits::probability).orElse("");
  }

  private String guess(Estimate estimate) {
    return value(Estimate.withoutInterval(estimate.value())) + GUESS;
  }
}
