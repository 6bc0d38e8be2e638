package org.quadrille.engine.inputs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Distribution;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;

/**
 * A distribution that is fitted to measurements: by maximum likelihood, or for the bounded families
 * by their moments.
 *
 * @param score Akaike's criterion, with a penalty for the bounded families; the lower, the better
 * @param distance Anderson and Darling's statistic
 */
public record MeasurementFit(
    String family, Distribution distribution, double score, double distance) {
  /**
   * What each family adds to Akaike's criterion. A few dozen measurements of anything often look
   * bounded, and a wrong bound hides a whole tail, so a bounded family must win clearly.
   */
  private static final List<Family> FAMILIES =
      List.of(
          new Family("normal", 4, x -> new Distribution.Normal(mean(x), deviation(x))),
          new Family(
              "lognormal",
              4,
              x -> new Distribution.LogNormal(mean(logarithms(x)), deviation(logarithms(x)))),
          new Family("gumbel", 4, MeasurementFit::gumbel),
          new Family("weibull", 4, MeasurementFit::weibull),
          new Family("gamma", 4.5, MeasurementFit::gamma),
          new Family("exponential", 2, x -> new Distribution.Exponential(1 / mean(x))),
          new Family("uniform", 12, x -> new Distribution.Uniform(end(x, -1, 1), end(x, 1, 1))),
          new Family(
              "loguniform",
              14,
              x ->
                  new Distribution.LogUniform(
                      StrictMath.exp(end(logarithms(x), -1, 1)),
                      StrictMath.exp(end(logarithms(x), 1, 1)))),
          new Family("triangular", 14, MeasurementFit::triangular),
          new Family("beta", 16, MeasurementFit::beta));

  private record Family(String id, double penalty, Function<double[], Distribution> fit) {}

  /** Every family that can give these values, the best first. */
  public static List<MeasurementFit> ranked(double[] values) {
    double[] sorted = sorted(values);
    return FAMILIES.stream()
        .flatMap(family -> attempt(family, sorted).stream())
        .sorted(Comparator.comparingDouble(MeasurementFit::score))
        .toList();
  }

  /** The fit of one family, or a refusal. */
  public static MeasurementFit of(double[] values, String id) {
    Family family =
        FAMILIES.stream()
            .filter(known -> known.id.equals(id))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidStudyException(
                        Wording.quoted(id)
                            + " cannot be fitted to `data`; leave `dist` out, or name `empirical` or one of "
                            + FAMILIES.stream().map(Family::id).collect(Collectors.joining(", "))));
    double[] sorted = sorted(values);
    return attempt(family, sorted)
        .orElseThrow(
            () ->
                new InvalidStudyException(
                    Wording.quoted(id)
                        + " cannot give these measurements, which run from "
                        + Wording.number(sorted[0])
                        + " to "
                        + Wording.number(sorted[sorted.length - 1])
                        + "; leave `dist` out to have the best family chosen"));
  }

  /**
   * Whether the measurements speak against it. With fitted parameters, chance passes 1.1 once in a
   * hundred (Stephens).
   */
  public boolean isRefuted() {
    return distance
        > (family.endsWith("uniform") || family.equals("triangular")
            ? 3.9
            : family.equals("exponential") ? 2 : 1.1);
  }

  private static double[] sorted(double[] values) {
    double[] sorted = Column.sorted(values);
    if (!(sorted[0] < sorted[sorted.length - 1])) {
      throw new InvalidStudyException(
          "all the measurements are "
              + Wording.number(sorted[0])
              + ", so they have no spread; use `constant`");
    }
    return sorted;
  }

  private static Optional<MeasurementFit> attempt(Family family, double[] sorted) {
    try {
      Distribution distribution = family.fit.apply(sorted);
      Marginal marginal = Marginal.of(distribution);
      int count = sorted.length;
      double score =
          family.penalty
              - 2 * Arrays.stream(sorted).map(x -> StrictMath.log(marginal.density(x))).sum();
      double distance =
          -count
              - IntStream.range(0, count)
                      .mapToDouble(
                          i ->
                              (2.0 * i + 1)
                                  * Math.log(
                                      marginal.cdf(sorted[i])
                                          * marginal.survival(sorted[count - 1 - i])))
                      .sum()
                  / count;
      return Double.isFinite(score)
          ? Optional.of(new MeasurementFit(family.id, distribution, score, distance))
          : Optional.empty();
    } catch (InvalidStudyException impossible) {
      // Such as a logarithmic family for negative values.
      return Optional.empty();
    }
  }

  /** The likelihood equation b = mean(x) − Σ x e^(−x/b) / Σ e^(−x/b), by a damped iteration. */
  private static Distribution.Gumbel gumbel(double[] x) {
    double least = Arrays.stream(x).min().orElseThrow();
    double mean = mean(x);
    double scale = deviation(x) * Math.sqrt(6) / Math.PI;
    double weights = 0;
    for (int step = 0; step < 40; step++) {
      double weighted = 0;
      weights = 0;
      for (double value : x) {
        double weight = StrictMath.exp((least - value) / scale);
        weights += weight;
        weighted += weight * (value - least);
      }
      scale = (scale + mean - least - weighted / weights) / 2;
    }
    return new Distribution.Gumbel(least - scale * StrictMath.log(weights / x.length), scale);
  }

  /** Minus its logarithm has Gumbel's distribution. */
  private static Distribution weibull(double[] x) {
    Distribution.Gumbel gumbel = gumbel(Vectors.times(-1, logarithms(x)));
    return new Distribution.Weibull(1 / gumbel.scale(), StrictMath.exp(-gumbel.location()));
  }

  /** Minka, "Estimating a Gamma distribution"; within 1.5% of the likeliest shape. */
  private static Distribution gamma(double[] x) {
    double gap = StrictMath.log(mean(x)) - mean(logarithms(x));
    double shape = (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
    return new Distribution.Gamma(shape, mean(x) / shape);
  }

  private static Distribution triangular(double[] x) {
    double low = end(x, -1, 0.6 * Math.sqrt(x.length));
    double high = end(x, 1, 0.6 * Math.sqrt(x.length));
    return new Distribution.Triangular(
        low, Math.max(low, Math.min(high, 3 * mean(x) - low - high)), high);
  }

  private static Distribution beta(double[] x) {
    boolean isShare = x[0] > 0 && x[x.length - 1] < 1 && x[x.length - 1] - x[0] > 0.3;
    double low = isShare ? 0 : end(x, -1, 1);
    double width = (isShare ? 1 : end(x, 1, 1)) - low;
    double mean = (mean(x) - low) / width;
    double total = mean * (1 - mean) * width * width / (deviation(x) * deviation(x)) - 1;
    return new Distribution.Beta(mean * total, (1 - mean) * total, low, low + width);
  }

  /** So many mean gaps past the first or the last of some sorted values. */
  private static double end(double[] x, int side, double gaps) {
    return x[side < 0 ? 0 : x.length - 1] + side * gaps * (x[x.length - 1] - x[0]) / (x.length - 1);
  }

  private static double[] logarithms(double[] x) {
    return Arrays.stream(x).map(StrictMath::log).toArray();
  }

  private static double mean(double[] x) {
    return Arrays.stream(x).average().orElseThrow();
  }

  private static double deviation(double[] x) {
    double mean = mean(x);
    return Math.sqrt(
        Arrays.stream(x).map(value -> (value - mean) * (value - mean)).sum() / (x.length - 1));
  }
}
