package org.quadrille.surrogates.polynomial.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.quadrille.api.method.Training;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.surrogates.polynomial.expansion.Bases;
import org.quadrille.surrogates.polynomial.expansion.BasisTable;
import org.quadrille.surrogates.polynomial.expansion.Term;

/**
 * Where the model was run, with the basis there. It is thread-safe, and its arrays must not be
 * changed.
 *
 * @param mostDegree the highest degree in any one input
 * @param tailDegree the same for the inputs that have tails
 * @param points a column for each input
 * @param noise each run's variance of noise over the average one, if the model is stochastic
 */
public record Runs(
    Bases bases,
    int mostDegree,
    int tailDegree,
    double[][] points,
    int[] unitOfEach,
    Optional<double[]> noise,
    BasisTable table) {
  /** With more inputs than this, most are only ever needed to the second degree. */
  public static final int MANY_INPUTS = 64;

  /** With fewer units than this, leaving one out would leave too little. */
  private static final int LEAST_UNITS = 4;

  private static final int LEAST_TAIL_DEGREE = 4;

  /** As a share of the runs' spread. Two other runs seldom come so close, and then lose little. */
  private static final double ROUNDING = 1e-6;

  private Runs(
      Bases bases,
      int degree,
      int tailDegree,
      double[][] points,
      int[] unitOf,
      Optional<double[]> noise) {
    this(bases, degree, tailDegree, points, unitOf, noise, tabulate(bases, degree, points));
  }

  private static BasisTable tabulate(Bases bases, int degree, double[][] points) {
    int[] usual = new int[points.length];
    Arrays.fill(usual, points.length > MANY_INPUTS ? Math.min(2, degree) : degree);
    bases.shapes().keySet().forEach(input -> usual[input] = degree);
    return new BasisTable(bases, points, usual, degree);
  }

  /** Some runs, whose units are as in {@link Training#units()}. */
  public static Runs of(Bases bases, int degree, double[][] inputs, int[] units) {
    boolean areEnough = Arrays.stream(units).distinct().count() >= LEAST_UNITS;
    int[] unitOf = areEnough ? units : IntStream.range(0, units.length).toArray();
    return new Runs(
        bases, degree, degree, inputs, withMirrorImages(bases, inputs, unitOf), Optional.empty());
  }

  /**
   * Puts a run in the unit of its mirror image in the inputs' centre. An odd or even model is
   * predicted exactly from that, however badly it is fitted.
   */
  private static int[] withMirrorImages(Bases bases, double[][] inputs, int[] units) {
    if (IntStream.range(0, inputs.length).allMatch(j -> bases.axis(j).marginal().isDiscrete())) {
      return units;
    }
    double[] place = new double[units.length];
    for (int j = 0; j < inputs.length; j++) {
      // Along a direction at random, only mirror images have opposite places.
      double share = 1 + Seeds.unit(Seeds.mix(j));
      Vectors.addScaled(place, share, bases.axis(j).variable(inputs[j]));
    }
    NavigableMap<Double, Integer> unitAt = new TreeMap<>();
    int[] joined = units.clone();
    double near = ROUNDING * OutputScale.of(place).unit();
    for (int i = 0; i < joined.length; i++) {
      Map.Entry<Double, Integer> mirror = unitAt.ceilingEntry(-place[i] - near);
      if (mirror != null && mirror.getKey() <= -place[i] + near) {
        joined[i] = mirror.getValue();
      }
      unitAt.put(place[i], joined[i]);
    }
    return joined;
  }

  /** The same runs, with noise whose variances have these ratios. */
  public Runs withNoise(double[] variances) {
    return new Runs(
        bases,
        mostDegree,
        tailDegree,
        points,
        unitOfEach,
        Optional.of(Vectors.times(variances.length / Vectors.sum(variances), variances)));
  }

  /** Adds what each run's noise has beyond an average one to the diagonal of a kernel's matrix. */
  public void addUnevenNoise(double[][] matrix, double average) {
    noise.ifPresent(
        own -> IntStream.range(0, own.length).forEach(i -> matrix[i][i] += average * (own[i] - 1)));
  }

  /** The same runs under other bases. */
  public Runs under(Bases others) {
    return new Runs(others, mostDegree, tailDegree, points, unitOfEach, noise);
  }

  /** The same runs, with a basis up to another degree. */
  public Runs upTo(int other) {
    return new Runs(bases, other, other, points, unitOfEach, noise);
  }

  /** The same runs with half the degree for the inputs that have tails, if that leaves enough. */
  public Optional<Runs> tamed() {
    return tailDegree >= 2 * LEAST_TAIL_DEGREE && haveTails()
        ? Optional.of(new Runs(bases, mostDegree, tailDegree / 2, points, unitOfEach, noise))
        : Optional.empty();
  }

  /** Whether any input's distribution reaches far beyond the runs. */
  public boolean haveTails() {
    return IntStream.range(0, dimension()).anyMatch(j -> bases.axis(j).hasTails());
  }

  public int size() {
    return unitOfEach.length;
  }

  public int dimension() {
    return points.length;
  }

  /** The weighted sum of some terms at each run. */
  public double[] sum(List<Term> terms, double[] weights) {
    double[] sum = new double[size()];
    table.forEachColumn(terms, (t, column) -> Vectors.addScaled(sum, weights[t], column));
    return sum;
  }

  /** Whether an input has a function of this degree. */
  public boolean has(int input, int wanted) {
    return wanted <= mostDegree && wanted < bases.basis(input, wanted <= 2 ? 2 : mostDegree).size();
  }

  /** The highest degree of an input. */
  public int degree(int input) {
    int most = bases.basis(input, mostDegree).size() - 1;
    return tailDegree < most && bases.axis(input).hasTails() ? tailDegree : most;
  }

  /** The rows of each unit. */
  public int[][] units() {
    Map<Integer, IntStream.Builder> rows = new LinkedHashMap<>();
    for (int i = 0; i < unitOfEach.length; i++) {
      rows.computeIfAbsent(unitOfEach[i], unit -> IntStream.builder()).add(i);
    }
    return rows.values().stream().map(unit -> unit.build().toArray()).toArray(int[][]::new);
  }

  public Runs subset(int[] rows) {
    int[] units = Arrays.stream(rows).map(i -> unitOfEach[i]).toArray();
    return new Runs(
        bases,
        mostDegree,
        tailDegree,
        points(rows),
        units,
        noise.map(all -> Vectors.pick(all, rows)));
  }

  /** The inputs at some rows. */
  public double[][] points(int[] rows) {
    return Matrices.pick(points, rows);
  }

  /**
   * The rows that tell most about a prior: one of each unit before a second of any, and without
   * noise none that repeats an earlier one in its inputs and its value.
   */
  public int[] mostInformative(int most, double[] values) {
    Set<List<Double>> seen = new HashSet<>();
    List<Integer> rows = new ArrayList<>();
    int[][] units = units();
    int longest = Arrays.stream(units).mapToInt(unit -> unit.length).max().orElse(0);
    for (int round = 0; round < longest; round++) {
      for (int u = 0; u < units.length && rows.size() < most; u++) {
        if (round < units[u].length) {
          int row = units[u][(round + u) % units[u].length];
          if (noise.isPresent() || seen.add(run(row, values))) {
            rows.add(row);
          }
        }
      }
    }
    return rows.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  private List<Double> run(int row, double[] values) {
    List<Double> run = new ArrayList<>(List.of(values[row]));
    for (double[] column : points) {
      run.add(column[row]);
    }
    return run;
  }
}
