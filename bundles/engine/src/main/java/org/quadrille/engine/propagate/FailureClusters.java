package org.quadrille.engine.propagate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Beta;
import org.quadrille.api.study.Input;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;

/**
 * Finds the inputs on which failed runs crowd into a narrower stretch than chance would put them.
 */
final class FailureClusters {
  private static final double FALSE_ALARM = 0.01;
  private static final double WIDEST = 0.8;
  private static final int MOST_NAMED = 3;

  private FailureClusters() {}

  /** Sentences such as "all 14 have x1 above 0.95", the surest first. */
  static List<String> find(InputSpace inputs, double[][] failed, long count) {
    int size = failed[0].length;
    List<Cluster> clusters = new ArrayList<>();
    for (int j = 0; j < failed.length; j++) {
      double[] sorted = failed[j].clone();
      Arrays.sort(sorted);
      Axis axis = new Axis(inputs.varying().get(j), inputs.marginal(j), sorted, size < count);
      // The runs of an analyser's pattern share values, and a repeat is no further evidence.
      double fresh =
          axis.marginal.isDiscrete() ? 1 : (double) Arrays.stream(sorted).distinct().count() / size;
      // A few crashes anywhere must not hide a region that always fails.
      IntStream.of(size, (int) Math.ceil(0.75 * size))
          .mapToObj(axis::tightest)
          .flatMap(Optional::stream)
          .filter(cluster -> Math.pow(cluster.probability, fresh) * 6 * failed.length < FALSE_ALARM)
          .findFirst()
          .ifPresent(clusters::add);
    }
    return clusters.stream()
        .sorted(Comparator.comparingDouble(Cluster::probability))
        .limit(MOST_NAMED)
        .map(Cluster::sentence)
        .toList();
  }

  private record Cluster(double probability, String sentence) {}

  private record Axis(Input input, Marginal marginal, double[] sorted, boolean isSample) {
    Optional<Cluster> tightest(int members) {
      int size = sorted.length;
      ToDoubleFunction<Integer> width =
          i -> marginal.cdf(sorted[i + members - 1]) - below(sorted[i]);
      int start =
          IntStream.rangeClosed(0, size - members)
              .boxed()
              .min(Comparator.comparingDouble(width))
              .orElseThrow();
      double upper = sorted[size - members];
      double lower = sorted[members - 1];
      String counted = (members == size ? "all " : members + " of ") + size;
      String sampled = "in a sample of them, " + (members == size ? "all" : "three quarters");
      String who = (isSample ? sampled : counted) + " have " + input.name();
      String within = who + stretch(sorted[start], sorted[start + members - 1]);
      // A stretch that is free to lie anywhere has one run's worth of evidence less, and many
      // tries.
      return Stream.of(
              cluster(
                  marginal.cdf(lower),
                  members,
                  size,
                  1,
                  who + stretch(Double.NEGATIVE_INFINITY, lower)),
              cluster(
                  1 - below(upper),
                  members,
                  size,
                  1,
                  who + stretch(upper, Double.POSITIVE_INFINITY)),
              cluster(width.applyAsDouble(start), members - 1, size - 1, 20.0 * size, within))
          .flatMap(Optional::stream)
          .min(Comparator.comparingDouble(Cluster::probability));
    }

    /** The values from one to another, in words. */
    private String stretch(double low, double high) {
      if (!input.categories().isEmpty()) {
        DoubleStream positions =
            DoubleStream.of(sorted).distinct().filter(x -> low <= x && x <= high);
        return " at "
            + positions
                .mapToObj(x -> Wording.quoted(input.categories().get((int) x)))
                .collect(Collectors.joining(" or "));
      } else if (low == Double.NEGATIVE_INFINITY) {
        return (marginal.isDiscrete() ? " at most " : " below ")
            + rounded(high, RoundingMode.CEILING);
      } else if (high == Double.POSITIVE_INFINITY) {
        return (marginal.isDiscrete() ? " at least " : " above ")
            + rounded(low, RoundingMode.FLOOR);
      }
      return low == high
          ? " equal to " + rounded(low, RoundingMode.HALF_EVEN)
          : " between "
              + rounded(low, RoundingMode.FLOOR)
              + " and "
              + rounded(high, RoundingMode.CEILING);
    }

    private double below(double value) {
      return marginal.cdf(Math.nextDown(value));
    }

    private static Optional<Cluster> cluster(
        double width, int members, int size, double tries, String sentence) {
      if (members < 1 || width > WIDEST) {
        return Optional.empty();
      }
      double probability = Beta.regularizedBeta(Math.max(0, width), members, size - members + 1.0);
      return Optional.of(new Cluster(tries * probability, sentence));
    }

    /**
     * To about a hundredth of the input's spread, and outwards, so that the sentence stays true.
     */
    private String rounded(double value, RoundingMode outwards) {
      BigDecimal exact = BigDecimal.valueOf(value);
      if (!marginal.isDiscrete()) {
        double spread = marginal.quantile(0.75) - marginal.quantile(0.25) + Double.MIN_NORMAL;
        exact = exact.setScale(1 - (int) Math.floor(Math.log10(spread)), outwards);
      }
      return exact.stripTrailingZeros().toPlainString();
    }
  }
}
