package org.quadrille.engine.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Distribution;
import org.quadrille.formats.runs.Column;
import org.quadrille.numerics.distribution.Marginal;

/**
 * The likeliest distribution of a column. Parameters are the roundest numbers that the column
 * allows, since people choose round ones, and further digits would be noise.
 */
final class DistributionFit {
  private static final int MOST_LEVELS = 20;

  private final double[] sorted;
  private final double least;
  private final double most;
  private final int draws;

  /**
   * Prepares a fit.
   *
   * @param sample some of the column's independent values
   * @param range that of the whole column
   * @param draws how many independent values the whole column has
   */
  DistributionFit(double[] sample, double[] range, int draws) {
    this.sorted = Column.sorted(sample);
    this.least = range[0];
    this.most = range[1];
    this.draws = Math.max(2, draws);
  }

  /** The distribution of a column that takes a few values often, if it is one. */
  static Optional<Distribution> discrete(double[] column) {
    Map<Double, Double> counts = new TreeMap<>();
    for (int row = 0; row < column.length && counts.size() <= MOST_LEVELS; row++) {
      counts.merge(column[row] + 0.0, 1.0, Double::sum);
    }
    if (counts.size() == 1) {
      return Optional.of(new Distribution.Constant(column[0]));
    } else if (counts.size() > Math.min(MOST_LEVELS, column.length / 4)
        && (counts.size() > 2 || column.length < 4)) {
      return Optional.empty();
    }
    double even = (double) column.length / counts.size();
    double pearson =
        counts.values().stream().mapToDouble(count -> (count - even) * (count - even) / even).sum();
    // Equal weights stand unless the counts are three standard deviations of chi-square against
    // them.
    boolean equal = pearson < counts.size() - 1 + 3 * Math.sqrt(2.0 * (counts.size() - 1));
    return Optional.of(
        new Distribution.Choice(
            List.copyOf(counts.keySet()),
            counts.values().stream().map(count -> equal ? 1 : count).toList()));
  }

  /**
   * The continuous distribution with the best log-likelihood, after a handicap for being a rarer
   * choice.
   */
  Distribution continuous() {
    List<Candidate> candidates =
        List.of(
            new Candidate(0, () -> new Distribution.Uniform(end(-1, false), end(1, false))),
            new Candidate(0, () -> new Distribution.Normal(mean(false), sd(false))),
            new Candidate(2, () -> new Distribution.LogUniform(end(-1, true), end(1, true))),
            new Candidate(2, () -> new Distribution.LogNormal(mean(true), sd(true))),
            new Candidate(2, () -> new Distribution.Exponential(1 / mean(false))),
            new Candidate(3, () -> Distribution.Gumbel.withMoments(mean(false), sd(false))),
            new Candidate(
                4,
                () ->
                    new Distribution.Gamma(
                        Math.pow(mean(false) / sd(false), 2), sd(false) * sd(false) / mean(false))),
            new Candidate(4, this::weibull),
            new Candidate(4, this::triangular),
            new Candidate(6, this::beta));
    Distribution best = new Distribution.Uniform(least, most);
    double bestScore = Double.NEGATIVE_INFINITY;
    for (Candidate candidate : candidates) {
      try {
        Distribution distribution = candidate.distribution.get();
        double score = logLikelihood(Marginal.of(distribution)) - candidate.handicap;
        best = score > bestScore ? distribution : best;
        bestScore = score > bestScore ? score : bestScore;
      } catch (InvalidStudyException impossible) {
        // Such as a logarithmic distribution for negative values.
      }
    }
    return best;
  }

  private record Candidate(double handicap, Supplier<Distribution> distribution) {}

  private double logLikelihood(Marginal distribution) {
    if (!(distribution.cdf(least) > 1e-15 || least == distribution.low())
        || !(distribution.survival(most) > 1e-15 || most == distribution.high())) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = DoubleStream.of(sorted).map(x -> StrictMath.log(distribution.density(x))).sum();
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  /**
   * A uniform distribution's end lies within six mean gaps of the last value, in all but 0.25% of
   * samples.
   */
  private double end(int side, boolean logarithmic) {
    double last = side < 0 ? least : most;
    double gap = (logarithmic ? StrictMath.log(most / least) : most - least) / (draws - 1);
    DoubleUnaryOperator beyond =
        gaps -> logarithmic ? last * StrictMath.exp(side * gaps * gap) : last + side * gaps * gap;
    double round = roundest(last, beyond.applyAsDouble(Math.min(6, draws / 8.0)));
    // A number that is round by chance alone is no better than the usual estimate, one gap out.
    boolean telling =
        round == 0
            || BigDecimal.valueOf(round).stripTrailingZeros().precision() == 1
            || Math.abs(round - last) <= Math.abs(beyond.applyAsDouble(3) - last);
    return telling ? round : roundest(beyond.applyAsDouble(0.5), beyond.applyAsDouble(1.5));
  }

  private double mean(boolean logarithmic) {
    double mean = values(logarithmic).average().orElseThrow();
    double error = 0.5 * spread(logarithmic) / Math.sqrt(sorted.length);
    return roundest(mean - error, mean + error);
  }

  private double sd(boolean logarithmic) {
    double error = 0.5 / Math.sqrt(2.0 * sorted.length);
    return roundest(spread(logarithmic) * (1 - error), spread(logarithmic) * (1 + error));
  }

  private double spread(boolean logarithmic) {
    double mean = values(logarithmic).average().orElseThrow();
    return Math.sqrt(
        values(logarithmic).map(x -> (x - mean) * (x - mean)).sum() / (sorted.length - 1));
  }

  private DoubleStream values(boolean logarithmic) {
    return logarithmic ? DoubleStream.of(sorted).map(StrictMath::log) : DoubleStream.of(sorted);
  }

  /** Its logarithm has Gumbel's distribution for minima. */
  private Distribution weibull() {
    double shape = Math.PI / Math.sqrt(6) / sd(true);
    return new Distribution.Weibull(shape, StrictMath.exp(mean(true) + 0.5772156649 / shape));
  }

  private Distribution triangular() {
    double margin = 0.6 * (most - least) / Math.sqrt(draws);
    double low = roundest(least - margin / 4, least - 2 * margin);
    double high = roundest(most + margin / 4, most + 2 * margin);
    return new Distribution.Triangular(
        low, Math.max(low, Math.min(high, 3 * mean(false) - low - high)), high);
  }

  private Distribution beta() {
    double low = end(-1, false);
    double width = end(1, false) - low;
    double mean = (mean(false) - low) / width;
    double total = mean * (1 - mean) / Math.pow(sd(false) / width, 2) - 1;
    return new Distribution.Beta(mean * total, (1 - mean) * total, low, end(1, false));
  }

  /** The number with the fewest digits between two others; of several, the nearest to the first. */
  private static double roundest(double near, double far) {
    if (!Double.isFinite(near + far) || near == far) {
      return near;
    } else if (Math.signum(near) != Math.signum(far)) {
      return 0;
    }
    RoundingMode inwards = near < far ? RoundingMode.CEILING : RoundingMode.FLOOR;
    for (int scale = -1 - (int) Math.log10(Math.max(Math.abs(near), Math.abs(far))); ; scale++) {
      double round = BigDecimal.valueOf(near).setScale(scale, inwards).doubleValue();
      if (round >= Math.min(near, far) && round <= Math.max(near, far)) {
        return round;
      }
    }
  }
}
