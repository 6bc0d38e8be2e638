package org.quadrille.numerics.rare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Matrices;

/**
 * Subset simulation (Au and Beck, "Estimation of small failure probabilities in high dimensions by
 * subset simulation") with adaptive conditional sampling (Papaioannou, Betz, Zwirglmaier and
 * Straub, "MCMC algorithms for subset simulation"). It asks for points, and is told their margins.
 */
public final class SubsetSimulation {
  /** The probability of each level, given the one before. */
  public static final double LEVEL = 0.1;

  private static final double ACCEPTANCE = 0.44;

  private final int dimension;
  private final int size;
  private final double least;
  private final NormalStream random;
  private final List<State> level = new ArrayList<>();
  private final List<double[]> curve = new ArrayList<>();
  private List<State> chains = List.of();
  private double[][] proposed = new double[0][];
  private double[] spreads = new double[0];
  private double scale = 0.6;
  private double threshold = Double.POSITIVE_INFINITY;
  private double probability = 1;
  private double chainVariance;
  private boolean done;

  /** A point, with its chain in this level and its ancestor among the first points. */
  private record State(double[] point, double margin, int chain, int ancestor) {}

  /**
   * Starts with so many points in each level.
   *
   * @param least it stops at the first level that is less likely than this
   */
  public SubsetSimulation(int dimension, int size, double least, long seed) {
    this.dimension = dimension;
    this.size = size;
    this.least = least;
    this.random = new NormalStream(seed);
  }

  /** Runs it to its end on a function. */
  public SubsetSimulation run(Function<double[][], double[]> margin) {
    while (!done) {
      tell(margin.apply(ask()));
    }
    return this;
  }

  /** The next points, as columns: the first level, or one step of every chain. */
  public double[][] ask() {
    if (chains.isEmpty()) {
      double[][] points = random.points(dimension, size);
      proposed = Matrices.transpose(points);
      return points;
    }
    proposed = new double[Math.min(chains.size(), size - level.size())][dimension];
    for (int j = 0; j < dimension; j++) {
      double step = Math.min(1, scale * spreads[j]);
      double kept = Math.sqrt(1 - step * step);
      for (int c = 0; c < proposed.length; c++) {
        proposed[c][j] = kept * chains.get(c).point[j] + step * random.normal();
      }
    }
    return Matrices.transpose(proposed);
  }

  /** Takes the margins of the points that were asked for last. */
  public void tell(double[] margins) {
    List<State> next = new ArrayList<>();
    int accepted = 0;
    for (int c = 0; c < margins.length; c++) {
      double margin = Double.isNaN(margins[c]) ? Double.POSITIVE_INFINITY : margins[c];
      boolean moves = chains.isEmpty() || margin <= threshold;
      accepted += moves ? 1 : 0;
      next.add(
          moves
              ? new State(proposed[c], margin, c, chains.isEmpty() ? c : chains.get(c).ancestor)
              : chains.get(c));
    }
    if (!chains.isEmpty()) {
      scale =
          Math.min(
              4, scale * StrictMath.exp(((double) accepted / margins.length - ACCEPTANCE) / 2));
    }
    level.addAll(next);
    chains = next;
    if (level.size() >= size) {
      descend();
    }
  }

  /**
   * Whether it has reached failure, the least probability, or a level on which the margin is flat.
   */
  public boolean isDone() {
    return done;
  }

  /** The margin of the last whole level; 0 once failure is reached. */
  public double threshold() {
    return threshold;
  }

  /** The probability of a margin at or under the {@link #threshold}. */
  public double probability() {
    return probability;
  }

  /**
   * The probability's standard error, as a share of it. The levels' own errors miss that they are
   * correlated, and the spread among the first points' descendants misses what the late levels add
   * (Lee and Whiteley, "Variance estimation in the particle filter"), so it is the larger.
   */
  public double relativeError() {
    Map<Integer, Long> families =
        chains.stream()
            .collect(Collectors.groupingBy(State::ancestor, TreeMap::new, Collectors.counting()));
    double shared =
        families.values().stream()
                .mapToDouble(count -> Math.pow((double) count / chains.size(), 2))
                .sum()
            - 1.0 / size;
    return Math.sqrt(Math.max(shared, chainVariance * (1 + 0.1 * (curve.size() - 1))));
  }

  /** Once it is done, points at or under the threshold, as columns. */
  public double[][] points() {
    return Matrices.transpose(chains.stream().map(State::point).toArray(double[][]::new));
  }

  /** Each level's threshold and probability. */
  public List<double[]> curve() {
    return List.copyOf(curve);
  }

  private void descend() {
    double[] sorted = level.stream().mapToDouble(State::margin).sorted().toArray();
    double wanted = Math.max(0, sorted[Math.max(0, (int) (LEVEL * size) - 1)]);
    // On a plateau the quantile is the old threshold; what lies under it is then the next level.
    double next =
        wanted < sorted[sorted.length - 1] || wanted == 0
            ? wanted
            : Math.max(
                0, Arrays.stream(sorted).filter(margin -> margin < wanted).max().orElse(wanted));
    List<State> seeds = level.stream().filter(state -> state.margin <= next).toList();
    double share = (double) seeds.size() / level.size();
    double[] excess = new double[size];
    level.forEach(state -> excess[state.chain] += (state.margin <= next ? 1 : 0) - share);
    chainVariance +=
        Arrays.stream(excess).map(sum -> sum * sum).sum() / seeds.size() / seeds.size();
    probability *= share;
    threshold = next;
    curve.add(new double[] {threshold, probability});
    done = next == 0 || share == 1 || probability < least || curve.size() >= 60;
    chains =
        IntStream.range(0, seeds.size())
            .mapToObj(
                c -> new State(seeds.get(c).point, seeds.get(c).margin, c, seeds.get(c).ancestor))
            .toList();
    level.clear();
    level.addAll(chains);
    spreads =
        IntStream.range(0, dimension)
            .mapToDouble(
                j -> {
                  double mean =
                      seeds.stream().mapToDouble(state -> state.point[j]).average().orElseThrow();
                  return Math.max(
                      0.2,
                      Math.min(
                          1,
                          Math.sqrt(
                              seeds.stream()
                                  .mapToDouble(
                                      state -> (state.point[j] - mean) * (state.point[j] - mean))
                                  .average()
                                  .orElseThrow())));
                })
            .toArray();
  }
}
