package org.quadrille.numerics.fitting;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.fitting.Cells.Cell;

/**
 * The measurements of one quantity, in no order.
 *
 * @param seen the values that were read
 * @param below the limits that censored values lie under
 * @param above the limits that censored values lie over
 */
public record Readings(Counted seen, Counted below, Counted above) {
  /** Past this many different values, grouping them changes no printed digit of a fit. */
  static final int MOST_CELLS = 5000;

  /** Different values in rising order, and how often each occurs. */
  public record Counted(double[] values, double[] counts) {
    /** Counts some values. */
    public static Counted of(double... all) {
      double[] values = Arrays.stream(all).map(x -> x + 0.0).sorted().toArray();
      double[] counts = new double[values.length];
      int size = 0;
      for (double value : values) {
        size += size > 0 && value == values[size - 1] ? 0 : 1;
        values[size - 1] = value;
        counts[size - 1]++;
      }
      return new Counted(Arrays.copyOf(values, size), Arrays.copyOf(counts, size));
    }

    /** The number of different values. */
    public int size() {
      return values.length;
    }

    /** The number of measurements. */
    public double total() {
      return Arrays.stream(counts).sum();
    }

    /** The values at some places. */
    public Counted part(int from, int to) {
      return new Counted(
          Arrays.copyOfRange(values, from, to), Arrays.copyOfRange(counts, from, to));
    }

    /** A usual small gap between neighbours: for rounded values, the gauge's step. */
    public double step() {
      double[] gaps = IntStream.range(1, size()).mapToDouble(this::gapBelow).sorted().toArray();
      return gaps.length == 0 ? 0 : gaps[(gaps.length - 1) / 4];
    }

    /** With neighbours merged into their middle one, to leave about this many values. */
    public Counted merged(int groups) {
      int[] cuts = cuts(groups);
      return new Counted(
          IntStream.range(1, cuts.length)
              .mapToDouble(k -> values[(cuts[k - 1] + cuts[k]) / 2])
              .toArray(),
          IntStream.range(1, cuts.length)
              .mapToDouble(k -> part(cuts[k - 1], cuts[k]).total())
              .toArray());
    }

    /** The distribution of these values. */
    public Distribution.Choice choice() {
      return new Distribution.Choice(
          Arrays.stream(values).boxed().toList(), Arrays.stream(counts).boxed().toList());
    }

    double gapBelow(int i) {
      return i == 0 || i == size() ? Double.POSITIVE_INFINITY : values[i] - values[i - 1];
    }

    /**
     * Where to cut the values into about this many groups of one size, and into ever smaller ones
     * towards each end. The first place is 0, and the last is the number of values.
     */
    int[] cuts(int groups) {
      double total = total();
      IntStream.Builder cuts = IntStream.builder().add(0);
      double start = 0;
      double passed = 0;
      for (int i = 0; i < size() - 1; i++) {
        passed += counts[i];
        if (passed - start >= Math.min(total / groups, Math.min(start, total - passed))
            || size() <= groups
            || isGap(i + 1)
            || i == size() - 2) {
          cuts.add(i + 1);
          start = passed;
        }
      }
      return size() == 0 ? new int[0] : cuts.add(size()).build().toArray();
    }

    /**
     * Whether two clusters part below a value: the gap is twice as wide as ten values beside it.
     */
    boolean isGap(int i) {
      double range = values[size() - 1] - values[0];
      if (i < 5 || i > size() - 5) {
        return size() > 10 && gapBelow(i) > 0.75 * range;
      }
      return gapBelow(i) > range / 20
          && gapBelow(i) > 2 * (values[i + 4] - values[i - 5] - gapBelow(i));
    }
  }

  /** Values of which none is censored. */
  public static Readings of(double... values) {
    return new Readings(Counted.of(values), Counted.of(), Counted.of());
  }

  /** The number of measurements. */
  public double count() {
    return seen.total() + below.total() + above.total();
  }

  /** Whether ties show that the values were rounded by enough to matter. */
  public boolean areRounded() {
    double range = seen.values[seen.size() - 1] - seen.values[0];
    return seen.total() >= 3 * seen.size()
        || (seen.total() >= 1.3 * seen.size() && 12 * seen.step() > range);
  }

  /** Whether nothing suggests a value under 0. */
  boolean arePositive() {
    return seen.values[0] >= 0 && (below.size() == 0 || below.values[0] > 0);
  }

  /** The likelihood, in which many values are merged into about this many groups. */
  Cells cells(int groups, double step) {
    List<Cell> cells = new ArrayList<>();
    int[] cuts = seen.cuts(groups);
    for (int k = 1; k < cuts.length; k++) {
      int from = cuts[k - 1];
      int to = cuts[k];
      boolean exact = step == 0 && to == from + 1;
      cells.add(
          new Cell(
              exact ? seen.values[from] : end(from, -1, step),
              exact ? seen.values[from] : end(to - 1, 1, step),
              seen.part(from, to).total()));
    }
    censored(groups).forEach(cells::add);
    return Cells.of(cells);
  }

  /** Where the readings that were rounded to a value end, on one side. */
  private double end(int i, int side, double step) {
    double gap = seen.gapBelow(side < 0 ? i : i + 1);
    // A gauge that shows significant digits has wider steps for larger values.
    boolean touch =
        Double.isFinite(gap)
            && (step == 0
                || gap < 1.5 * step
                || (seen.size() > 12 && Math.min(seen.counts[i], seen.counts[i + side]) > 3));
    double end = seen.values[i] + side * (touch ? gap : step) / 2;
    return seen.values[i] > 0 && i == 0 ? Math.max(end, seen.values[0] / 2) : end;
  }

  private Stream<Cell> censored(int groups) {
    Counted under = below.merged(groups);
    Counted over = above.merged(groups);
    return Stream.concat(
        IntStream.range(0, under.size())
            .mapToObj(k -> new Cell(Double.NEGATIVE_INFINITY, under.values[k], under.counts[k])),
        IntStream.range(0, over.size())
            .mapToObj(k -> new Cell(over.values[k], Double.POSITIVE_INFINITY, over.counts[k])));
  }

  /**
   * The counts in about this many bins, and in finer ones towards each end. Censored values are
   * shared among the bins that they may lie in, as a fit shares them.
   */
  Distribution.Histogram histogram(int bins, double step, Marginal fit) {
    List<Double> edges = new ArrayList<>(List.of(outerEdge(0, -1, step)));
    List<Double> weights = new ArrayList<>(List.of(0.0));
    int[] cuts = seen.cuts(bins);
    for (int k = 1; k < cuts.length; k++) {
      int next = cuts[k];
      weights.add(seen.part(cuts[k - 1], next).total());
      if (next == seen.size()) {
        edges.add(outerEdge(next - 1, 1, step));
      } else if (seen.isGap(next)) {
        edges.addAll(List.of(outerEdge(next - 1, 1, step), outerEdge(next, -1, step)));
        weights.add(0.0);
      } else {
        edges.add(near(seen.values[next] - seen.gapBelow(next) / 2, seen.gapBelow(next), step));
      }
    }
    weights.add(0.0);
    // Values that differ only in their last bits leave no room for an edge between them.
    for (int i = edges.size() - 1; i > 0 && edges.size() > 2; i--) {
      if (edges.get(i) <= edges.get(i - 1)) {
        edges.remove(i);
        double weight = weights.remove(i);
        weights.set(i, weights.get(i) + weight);
      }
    }
    int last = edges.size() - 1;
    if (below.size() > 0 && below.values[below.size() - 1] <= seen.values[0]) {
      edges.set(0, below.values[below.size() - 1]);
    }
    if (above.size() > 0 && above.values[0] >= seen.values[seen.size() - 1]) {
      edges.set(last, above.values[0]);
    }
    for (Cell cell : censored(100).toList()) {
      for (int bin = 0; bin < weights.size(); bin++) {
        double low = bin == 0 ? cell.low() : Math.max(cell.low(), edges.get(bin - 1));
        double high = bin > last ? cell.high() : Math.min(cell.high(), edges.get(bin));
        double share = low < high ? fit.between(low, high) : 0;
        weights.set(
            bin, weights.get(bin) + (share > 0 ? cell.count() * share / cell.probability(fit) : 0));
      }
    }
    weights.replaceAll(weight -> Math.rint(100 * weight) / 100);
    return new Distribution.Histogram(edges, Collections.unmodifiableList(weights));
  }

  /** A little past the last value of a cluster, and not past 0. */
  private double outerEdge(int i, int side, double step) {
    double gap = step > 0 ? step : seen.gapBelow(side < 0 ? i + 1 : i);
    gap = Math.min(gap, seen.gapBelow(side < 0 ? i : i + 1) / 2);
    gap = Math.min(gap, (seen.values[seen.size() - 1] - seen.values[0]) / (step > 0 ? 1 : 4));
    gap = side < 0 && seen.values[i] > 0 ? Math.min(gap, seen.values[i]) : gap;
    return near(seen.values[i] + side * gap / 2, gap, step);
  }

  /** A short number near the middle of a gap. The edge of a rounded value must stay where it is. */
  private static double near(double middle, double gap, double step) {
    double slack = gap / (step > 0 ? 100 : 5);
    return roundest(middle - slack, middle + slack);
  }

  /** The number with the fewest digits between two others; of several, the nearest to the first. */
  static double roundest(double near, double far) {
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
