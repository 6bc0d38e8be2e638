package org.quadrille.numerics.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Study;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalMixture;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.rare.RegionSearch;
import org.quadrille.numerics.rare.TailSample;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Parallel;

/**
 * The probability of a negative margin under the {@link Alternatives} of the measured inputs. One
 * importance sample in the standard normal space serves them all.
 *
 * @param inputs those that vary
 * @param scores each input's normal score at points of that space
 * @param tables for each measured input, each alternative's values on a grid of scores
 */
public record MeasuredProbability(
    Study study,
    List<Input> inputs,
    UnaryOperator<double[][]> scores,
    Map<Integer, double[][]> tables,
    Workers workers) {
  /** Ten of so many lie past each end of a 95% interval. */
  private static final int DRAWS = 400;

  private static final int POINTS = 400;
  private static final int OUTPUTS = 512;
  private static final double REACH = 8;
  private static final double STEP = 0.25;

  /** Discrete values cannot be interpolated, so the nearest on a finer grid is taken. */
  private static final double DISCRETE_STEP = 1.0 / 32;

  private static final double HUGE = 1e100;
  private static final double LEAST = 1e-10;

  /** The sample is drawn where the alternatives of these ranks, from the widest, fail. */
  private static final int[] RANKS = {DRAWS / 40, DRAWS / 5, DRAWS / 2};

  /** The wider interval, and the input that widens it most. */
  public record Widened(Estimate probability, String input) {}

  /** Draws the alternatives. Inputs that share their measurements share those too. */
  public static MeasuredProbability of(
      Study study, List<Input> inputs, UnaryOperator<double[][]> scores, Workers workers) {
    Map<Object, double[][]> shared = new HashMap<>();
    Map<Integer, double[][]> tables = new LinkedHashMap<>();
    for (int j = 0; j < inputs.size(); j++) {
      Input input = inputs.get(j);
      Measurements count = study.measurements().get(input.name());
      long seed = Seeds.derive(study.seed().orElse(1), j);
      if (count != null) {
        double step = Marginal.of(input.distribution()).isDiscrete() ? DISCRETE_STEP : STEP;
        tables.put(
            j,
            shared.computeIfAbsent(
                List.of(input.distribution(), count, study.sample(input.name())),
                key ->
                    Alternatives.draw(
                            input.distribution(),
                            count,
                            study.sample(input.name()).histogram(),
                            DRAWS,
                            seed)
                        .stream()
                        .map(own -> tabulated(own, step))
                        .toArray(double[][]::new)));
      }
    }
    return new MeasuredProbability(study, inputs, scores, tables, workers);
  }

  private static double[] tabulated(DoubleUnaryOperator atScore, double step) {
    return IntStream.rangeClosed(0, (int) (2 * REACH / step))
        .mapToDouble(k -> atScore.applyAsDouble(k * step - REACH))
        .map(x -> Math.max(-HUGE, Math.min(HUGE, x)))
        .toArray();
  }

  /**
   * Widens an estimate that took the fitted distributions as exact.
   *
   * @param fitted a surrogate of the margin, in the inputs' own values
   * @param low the lower corner of the box that its runs covered
   */
  public Widened widen(
      Estimate exact, Function<double[][], double[]> fitted, double[] low, double[] high) {
    return widen(exact, fitted, low, high, false);
  }

  /**
   * The same for a surrogate whose points may have a last column for the normal score of a noise.
   */
  public Widened widen(
      Estimate exact,
      Function<double[][], double[]> fitted,
      double[] low,
      double[] high,
      boolean noisy) {
    Function<double[][], double[]> margin =
        new Continuation(fitted, tables.keySet(), low, high)::margins;
    UnaryOperator<double[][]> values = values();
    TailSample sample = sample(margin, values, inputs.size() + (noisy ? 1 : 0));
    double[][] at = scoresOf(sample.points());
    double[][] stated = values.apply(at);
    // The estimate knows the limit better than this surrogate does, so the surrogate is moved to
    // it.
    double ratio = exact.value() / sample.probability(0, 0).value();
    boolean agrees = exact.value() < LEAST || (ratio > 0.5 && ratio < 2);
    double level = agrees ? 0 : sample.level(exact.value());
    double factor = agrees && exact.value() >= LEAST ? ratio : 1;
    Function<Map<Integer, double[]>, Double> probability =
        chosen ->
            factor
                * sample
                    .withMargins(margin.apply(under(chosen, at, stated)))
                    .probability(level, 0)
                    .value();
    double[] all =
        Parallel.map(workers, DRAWS, k -> probability.apply(alternative(k))).stream()
            .mapToDouble(p -> p)
            .sorted()
            .toArray();
    int past = (int) (DRAWS * (1 - study.confidence()) / 2);
    Map<Integer, Double> alone = new LinkedHashMap<>();
    tables.forEach((j, own) -> alone.put(j, probability.apply(Map.of(j, envelope(own, RANKS[0])))));
    int most =
        alone.entrySet().stream()
            .max(Comparator.comparingDouble(Map.Entry::getValue))
            .orElseThrow()
            .getKey();
    return new Widened(combined(exact, all[past], all[DRAWS - 1 - past]), inputs.get(most).name());
  }

  /**
   * An output's sorted values at the same scores: first under the stated distributions, and then
   * under each of many alternatives.
   *
   * @param low the lower corner of the box that the surrogate's runs covered
   */
  public List<double[]> outputs(
      Function<double[][], double[]> fitted, double[] low, double[] high, boolean noisy) {
    double[][] points = new double[inputs.size() + (noisy ? 1 : 0)][];
    Arrays.setAll(
        points,
        j ->
            Arrays.stream(Seeds.permutation(OUTPUTS, Seeds.derive(study.seed().orElse(1), j)))
                .mapToDouble(i -> StandardNormal.quantile((i + 0.5) / OUTPUTS))
                .toArray());
    double[][] at = scoresOf(points);
    double[][] stated = values().apply(at);
    Continuation continued = new Continuation(fitted, tables.keySet(), low, high);
    return Parallel.map(
        workers,
        1 + DRAWS / 2,
        k ->
            Arrays.stream(continued.values(k == 0 ? stated : under(alternative(k), at, stated)))
                .sorted()
                .toArray());
  }

  /** The measured inputs that have a value at every score. */
  public List<Integer> continuous() {
    return tables.keySet().stream()
        .filter(j -> !Marginal.of(inputs.get(j).distribution()).isDiscrete())
        .toList();
  }

  /**
   * From values of the stated distributions to those of the widest likely alternatives, for the
   * continuous inputs.
   *
   * @param farthest the stated distribution's score that no value passes
   */
  public UnaryOperator<double[][]> outermost(double farthest) {
    Map<Integer, double[]> outer = new HashMap<>();
    for (int j : continuous()) {
      Marginal own = Marginal.of(inputs.get(j).distribution());
      outer.put(
          j,
          Arrays.stream(envelope(Objects.requireNonNull(tables.get(j)), RANKS[0]))
              .map(x -> Math.max(own.atScore(-farthest), Math.min(own.atScore(farthest), x)))
              .toArray());
    }
    return change(outer);
  }

  /** The same for one of the alternatives, which are in a random order, and for all inputs. */
  public UnaryOperator<double[][]> change(int alternative) {
    return change(alternative(alternative));
  }

  private UnaryOperator<double[][]> change(Map<Integer, double[]> chosen) {
    Map<Integer, Marginal> stated = new HashMap<>();
    chosen.keySet().forEach(j -> stated.put(j, Marginal.of(inputs.get(j).distribution())));
    return values -> {
      double[][] at = values.clone();
      stated.forEach((j, own) -> at[j] = Arrays.stream(values[j]).map(own::score).toArray());
      return under(chosen, at, values);
    };
  }

  private Map<Integer, double[]> alternative(int k) {
    Map<Integer, double[]> chosen = new HashMap<>();
    tables.forEach((j, own) -> chosen.put(j, own[k]));
    return chosen;
  }

  private double[][] scoresOf(double[][] points) {
    double[][] all = points.clone();
    System.arraycopy(scores.apply(Arrays.copyOf(points, inputs.size())), 0, all, 0, inputs.size());
    return all;
  }

  /**
   * The inputs' values at their scores, under the stated distributions. A noise keeps its score.
   */
  private UnaryOperator<double[][]> values() {
    List<Marginal> marginals =
        inputs.stream().map(input -> Marginal.of(input.distribution())).toList();
    return at ->
        IntStream.range(0, at.length)
            .mapToObj(
                j ->
                    j < inputs.size()
                        ? Arrays.stream(at[j]).map(marginals.get(j)::atScore).toArray()
                        : at[j])
            .toArray(double[][]::new);
  }

  /** Points from all the mixtures, each weighted as if drawn from their average. */
  private TailSample sample(
      Function<double[][], double[]> margin, UnaryOperator<double[][]> values, int dimension) {
    long seed = study.seed().orElse(1);
    List<NormalMixture> mixtures = new ArrayList<>();
    for (int rank : RANKS) {
      Map<Integer, double[]> outer = new LinkedHashMap<>();
      tables.forEach((j, all) -> outer.put(j, envelope(all, rank)));
      mixtures.add(
          new RegionSearch(dimension, Math.max(POINTS, 10 * dimension), LEAST, seed)
              .run(
                  points -> {
                    double[][] at = scoresOf(points);
                    return margin.apply(under(outer, at, values.apply(at)));
                  })
              .mixture(seed));
    }
    NormalStream random = new NormalStream(Seeds.derive(seed, -7));
    double[][] points =
        Matrices.transpose(
            mixtures.stream()
                .flatMap(mixture -> Arrays.stream(Matrices.transpose(mixture.draw(POINTS, random))))
                .toArray(double[][]::new));
    double[] weights = new double[points[0].length];
    mixtures.forEach(
        mixture ->
            Vectors.addScaled(
                weights,
                1,
                Arrays.stream(mixture.weights(points)).map(weight -> 1 / weight).toArray()));
    Arrays.setAll(weights, i -> mixtures.size() / weights[i]);
    return new TailSample(points, margin.apply(values.apply(scoresOf(points))), weights);
  }

  /** The two errors are independent, so their squares add: downwards, in the logarithm. */
  private static Estimate combined(Estimate exact, double low, double high) {
    double value = exact.value();
    double fall = Math.hypot(Math.log(value / exact.low()), Math.max(0, Math.log(value / low)));
    return new Estimate(
        value,
        value > 0 ? value * Math.exp(-fall) : 0,
        Math.min(1, value + Math.hypot(exact.high() - value, Math.max(0, high - value))));
  }

  /** At each score, the value of the alternative that lies this far from the outermost. */
  private static double[] envelope(double[][] tables, int rank) {
    double[][] byScore = Matrices.transpose(tables);
    double[] outer = new double[byScore.length];
    for (int k = 0; k < outer.length; k++) {
      Arrays.sort(byScore[k]);
      outer[k] = byScore[k][2 * k < outer.length ? rank : DRAWS - 1 - rank];
    }
    return outer;
  }

  /** Some values, with those of some inputs taken from other distributions at the same scores. */
  private double[][] under(Map<Integer, double[]> chosen, double[][] at, double[][] values) {
    double[][] others = values.clone();
    chosen.forEach(
        (j, table) -> {
          double step = 2 * REACH / (table.length - 1);
          boolean discrete = step < STEP;
          others[j] = new double[at[j].length];
          for (int i = 0; i < at[j].length; i++) {
            double place = Math.max(0, Math.min(table.length - 1.001, (at[j][i] + REACH) / step));
            int k = (int) (discrete ? Math.rint(place) : place);
            others[j][i] = discrete ? table[k] : table[k] + (place - k) * (table[k + 1] - table[k]);
          }
        });
    return others;
  }
}
