package org.quadrille.numerics.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** How many independent measurements some dependent ones are worth. */
public final class EffectiveCount {
  /** Independent measurements are taken for dependent ones once in this many samples. */
  private static final double FALSE_ALARM = 0.01;

  /** The normal score of that. */
  private static final double CLEAR = 2.33;

  /** Longer series are averaged in blocks first, since the lags cost the square of the length. */
  private static final int LONGEST = 4000;

  private EffectiveCount() {}

  /**
   * By the autocorrelations of a series, summed while pairs of them stay positive (Geyer,
   * "Practical Markov chain Monte Carlo"). The order of sorted values tells nothing.
   */
  public static double ofSeries(double[] values) {
    int count = values.length;
    long rises = IntStream.range(1, count).filter(i -> values[i] > values[i - 1]).count();
    long falls = IntStream.range(1, count).filter(i -> values[i] < values[i - 1]).count();
    double[] series = tamed(values);
    double variance = covariance(series, 0);
    double next = covariance(series, 1) / variance;
    if (Math.min(rises, falls) <= (rises + falls) / 50 || !(next > CLEAR / Math.sqrt(count))) {
      return count;
    }
    int block = (count + LONGEST - 1) / LONGEST;
    double[] means =
        IntStream.range(0, count / block)
            .mapToDouble(k -> StatUtils.mean(series, k * block, block))
            .toArray();
    double sum = -covariance(means, 0);
    int lag = 0;
    for (;
        lag < means.length && covariance(means, lag) + covariance(means, lag + 1) > 0;
        lag += 2) {
      sum += 2 * (covariance(means, lag) + covariance(means, lag + 1));
    }
    // Taking the mean out has lowered every covariance by the variance of that mean.
    double left = Math.max(0.5, 1 - (double) lag / means.length);
    // That sum is noisy in a short series, so a first-order autoregression sets a ceiling.
    // Its coefficient is corrected for Kendall's bias.
    double rho = Math.min(1, next + (1 + 3 * next) / count);
    double ceiling = count * (1 - rho) / (1 + rho);
    // A cycle of two blocks makes their means alternate, and the sum negative.
    return sum > 0 ? Math.min(ceiling, left * means.length * variance / sum) : ceiling;
  }

  /**
   * The share of the variance that lies between groups, by a one-way analysis of variance; 0 if it
   * could be chance.
   *
   * @param groups each value's group, from 0
   */
  public static double betweenGroups(double[] values, int[] groups) {
    double[] series = tamed(values);
    double[] sizes = sizes(groups);
    double[] sums = new double[sizes.length];
    IntStream.range(0, series.length).forEach(i -> sums[groups[i]] += series[i]);
    int[] filled = IntStream.range(0, sizes.length).filter(k -> sizes[k] > 0).toArray();
    int count = series.length;
    if (filled.length < 2 || 2 * filled.length > count) {
      return 0;
    }
    double between = Arrays.stream(filled).mapToDouble(k -> sums[k] * sums[k] / sizes[k]).sum();
    double within = Math.max(1e-12 * between, StatUtils.sumSq(series) - between);
    double ratio = between / (filled.length - 1) / (within / (count - filled.length));
    double size = (count - StatUtils.sumSq(sizes) / count) / (filled.length - 1);
    return ratio > 1
            && new FDistribution(null, filled.length - 1, count - filled.length)
                    .cumulativeProbability(ratio)
                > 1 - FALSE_ALARM
        ? (ratio - 1) / (ratio - 1 + size)
        : 0;
  }

  /** By Kish's design effect, for groups between which this share of the variance lies. */
  public static double ofGroups(int[] groups, double share) {
    return groups.length / (1 + share * (StatUtils.sumSq(sizes(groups)) / groups.length - 1));
  }

  private static double[] sizes(int[] groups) {
    double[] sizes = new double[Arrays.stream(groups).max().orElse(0) + 1];
    Arrays.stream(groups).forEach(group -> sizes[group]++);
    return sizes;
  }

  /** About their mean, and with the outer values pulled in, so that no single one decides. */
  private static double[] tamed(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double low = sorted[sorted.length / 20];
    double high = sorted[sorted.length - 1 - sorted.length / 20];
    double[] tamed = Arrays.stream(values).map(x -> Math.max(low, Math.min(high, x))).toArray();
    double mean = StatUtils.mean(tamed);
    return Arrays.stream(tamed).map(x -> (x - mean) / (high - low)).toArray();
  }

  private static double covariance(double[] series, int lag) {
    double sum = 0;
    for (int i = lag; i < series.length; i++) {
      sum += series[i] * series[i - lag];
    }
    return sum / series.length;
  }
}
