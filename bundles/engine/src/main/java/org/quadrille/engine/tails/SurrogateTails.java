package org.quadrille.engine.tails;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.result.Estimate;
import org.quadrille.engine.answer.Widening;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.Scope;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.TailSample;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.validation.SurrogateIntervals;
import org.quadrille.numerics.work.Lazy;

/**
 * Tails from a surrogate. An interval joins the error of drawing from it with how far it may be
 * from the model at that level of the output. A tail that even draws hardly reach is sampled on its
 * own.
 */
public final class SurrogateTails {
  /** Keeps a limit that equals one of a discrete output's values clear of the fit's rounding. */
  private static final double ROUNDING = 1e-6;

  /** A tail with fewer of the even draws than this is far. */
  private static final double LEAST_IN_TAIL = 100;

  private static final double LEAST_PROBABILITY = 1e-13;

  /** An error of drawing that is this share of the fit's widens an interval by a twentieth. */
  private static final double SMALL = 1.0 / 3;

  /** The draws tell a density to about this share of itself. */
  private static final double DENSITY_ERROR = 0.1;

  private final SurrogateDraws source;
  private final SingleRuns output;
  private final OutOfSample runs;
  private final Lazy<RunRange> range;
  private final Lazy<double[]> values;
  private final Lazy<double[]> doubts;
  private final Lazy<Draws> draws;
  private final Lazy<LineSampling> lines = new Lazy<>(this::alongSlope);
  private boolean extrapolates;

  /** Tails from a surrogate and its record out of sample. */
  public SurrogateTails(
      SurrogateDraws source, SingleRuns output, OutOfSample runs, Lazy<RunRange> range) {
    this.source = source;
    this.output = output;
    this.runs = output.noise().map(noise -> noise.ofFit(runs)).orElse(runs);
    this.range = range;
    this.values = new Lazy<>(() -> source.values(output::at, isNoisy(), 1));
    this.doubts =
        new Lazy<>(() -> source.values(points -> output.doubt(points, critical()), true, 1));
    this.draws = new Lazy<>(() -> source.of(values.get()));
  }

  /** Whether it can tell a tail of this probability better than so many runs do. */
  boolean improvesOn(int count, double probability) {
    return source.isPossible()
        && (count < 2 * source.size()
            || (isFar(probability)
                && count * Math.min(probability, 1 - probability) < 10 * LEAST_IN_TAIL));
  }

  /** Whether a tail that was asked for lies mostly outside the range of the runs. */
  boolean extrapolates() {
    return extrapolates;
  }

  Draws draws() {
    return draws.get();
  }

  Estimate quantile(double probability) {
    if (isFar(probability)) {
      double side = probability > 0.5 ? 1 : -1;
      double tail = Math.min(probability, 1 - probability);
      // A margin that never reaches 0 makes the search stop at the probability.
      FarTail far = far(side, Double.NaN, 10 * tail);
      double level = far.sample.level(tail);
      Estimate drawn = far.factor(level);
      double outer = -side * far.shifted(-1).level(tail / drawn.high());
      double inner = -side * far.shifted(1).level(tail / drawn.low());
      far.note(level);
      return new Estimate(
          -side * far.sample.level(tail / drawn.value()),
          Math.min(inner, outer),
          Math.max(inner, outer));
    }
    Estimate plain = draws().quantile(probability);
    double error = Math.hypot(errorNear(plain.value()), noiseDoubtNear(plain.value()));
    Estimate drawn =
        sharpened(
            plain, SMALL * error, (above, best) -> newtonStep(probability, above, best.value()));
    return Widening.widened(drawn, error, error);
  }

  private Estimate newtonStep(double probability, DoubleFunction<Estimate> above, double level) {
    double window = Math.min(probability, 1 - probability) / 4;
    double slope =
        (draws().quantile(probability + window).value()
                - draws().quantile(probability - window).value())
            / (2 * window);
    Estimate passing = above.apply(level);
    double step = slope * (passing.value() - (1 - probability));
    return Estimate.around(
        level + step, Math.hypot(slope * passing.halfWidth(), DENSITY_ERROR * step));
  }

  /** Under noise the draws' error is the lesser one anyway. */
  private Estimate sharpened(Estimate drawn, double enough, LineSampling.Estimator estimator) {
    return drawn.halfWidth() > enough && !isNoisy()
        ? lines.get().sharpened(drawn, enough, estimator)
        : drawn;
  }

  /** Lines in the direction in which the output rises on the whole. */
  private LineSampling alongSlope() {
    double[] first = Arrays.copyOf(values.get(), Math.min(source.size(), 2048));
    double[] slope =
        Matrices.multiply(source.scores(0, first.length), OutputScale.of(first).standardise(first));
    return LineSampling.of(slope, false, source, output::at);
  }

  Estimate probabilityAbove(double limit) {
    double above =
        limit + ROUNDING * (draws().quantile(0.99).value() - draws().quantile(0.01).value());
    Estimate drawn = draws().chanceAbove(above);
    if (!isFar(drawn.value())) {
      double error = Math.hypot(errorNear(limit), noiseDoubtNear(limit));
      LineSampling.Estimator whole =
          (passing, best) ->
              new Estimate(
                  passing.apply(above).value(),
                  passing.apply(above + error).low(),
                  passing.apply(limit - error).high());
      Estimate plain = whole.from(draws()::chanceAbove, drawn);
      return sharpened(plain, (1 + SMALL) * (plain.halfWidth() - drawn.halfWidth()), whole);
    }
    double side = drawn.value() > 0.5 ? -1 : 1;
    FarTail far = far(side, above, LEAST_PROBABILITY);
    double level = -side * above;
    Estimate factor = far.factor(level);
    double tail = factor.value() * far.sample.probability(level, 0).value();
    double low = factor.low() * far.shifted(1).probability(level, 0).value();
    // The region that may pass the limit can be far larger than the one that the sample surrounds.
    Function<double[][], double[]> pessimistic =
        points -> {
          double[][] inputs = source.fromStandardNormal(points);
          return Vectors.plus(
              Arrays.stream(output.at(inputs)).map(y -> side * (above - y)).toArray(),
              -1,
              errors(inputs, above));
        };
    double high =
        Math.max(
            Math.min(1, factor.high() * far.shifted(-1).probability(level, 0).value()),
            LEAST_PROBABILITY);
    if (high > 2 * tail) {
      high =
          Math.max(high, sample(pessimistic, LEAST_PROBABILITY).probability(0, critical()).high());
    }
    far.note(level);
    return side > 0 ? new Estimate(tail, low, high) : new Estimate(1 - tail, 1 - high, 1 - low);
  }

  /**
   * The Pareto shape of one tail where the last of so many runs lie, by Pickands's estimator. It is
   * the lesser of two in a row, since a bounded output can be steep over a short stretch. NaN if
   * the draws are too few for that.
   */
  double lastShape(double side, int count) {
    if (count <= 8 || source.size() < 32L * count) {
      return Double.NaN;
    }
    double[] levels =
        DoubleStream.of(8, 4, 2, 1)
            .map(last -> draws().quantile(side > 0 ? 1 - last / count : last / count).value())
            .toArray();
    double middle = levels[2] - levels[1];
    return Math.log(Math.min(middle / (levels[1] - levels[0]), (levels[3] - levels[2]) / middle))
        / Math.log(2);
  }

  boolean reachesFar() {
    return source.isPossible() && !source.scope().inputs().hasRows();
  }

  /**
   * Pickands's estimate, from the quantiles at three probabilities that are a factor of 10 apart.
   */
  double farShape(double side) {
    TailSample far = far(side, Double.NaN, 1e-5).sample;
    double middle = far.level(1e-5);
    return Math.log10(
        Math.max(Double.MIN_NORMAL, middle - far.level(1e-6)) / (far.level(1e-4) - middle));
  }

  private boolean isFar(double probability) {
    return Math.min(probability, 1 - probability) * 8192 < LEAST_IN_TAIL && reachesFar();
  }

  /** A sample of one tail, whose margins are the output times minus the side. */
  private FarTail far(double side, double limit, double least) {
    OutputScale scale = OutputScale.of(runs.values());

    // Without a limit the margin stays positive, and the search ends at the least probability.
    DoubleUnaryOperator margin =
        y ->
            Double.isNaN(limit)
                ? positive(side * (scale.offset() - y) / scale.unit())
                : side * (limit - y);
    TailSample sample =
        sample(
            points ->
                Arrays.stream(output.at(source.fromStandardNormal(points))).map(margin).toArray(),
            least);
    double[][] inputs = source.fromStandardNormal(sample.points());
    double[] values = output.at(inputs);
    return new FarTail(
        side,
        sample.withMargins(Vectors.times(-side, values)),
        errors(
            inputs,
            Double.isNaN(limit)
                ? side * Arrays.stream(runs.predictions()).map(y -> side * y).max().orElseThrow()
                : limit),
        range.get().distances(output.inputs(inputs)));
  }

  private TailSample sample(Function<double[][], double[]> margin, double least) {
    Scope scope = source.scope();
    return TailSample.of(
        points -> {
          scope.workers().checkpoint();
          return margin.apply(points);
        },
        scope.inputs().varying().size() + (isNoisy() ? 1 : 0),
        least,
        4 * source.size(),
        Seeds.derive(scope.seed(), -5));
  }

  /** A rising map of all numbers onto the positive ones. */
  private static double positive(double x) {
    return x > 0 ? x + 1 : 1 / (1 - x);
  }

  /**
   * How far the surrogate may be off at some points: ten times as far for each spread that they lie
   * beyond the runs.
   */
  private double[] errors(double[][] inputs, double level) {
    double near = errorNear(level);
    double[] errors = output.doubt(inputs, critical());
    double[] distances = range.get().distances(output.inputs(inputs));
    Arrays.setAll(
        errors, i -> Math.hypot(errors[i], near * Math.pow(10, Math.min(6, distances[i]))));
    return errors;
  }

  private boolean isNoisy() {
    return output.noise().isPresent();
  }

  /** How far off the noise may be in the draws that come nearest to a level. */
  private double noiseDoubtNear(double level) {
    if (!isNoisy()) {
      return 0;
    }
    return IntStream.range(0, source.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Math.abs(values.get()[i] - level)))
        .limit((long) LEAST_IN_TAIL / 2)
        .mapToDouble(i -> doubts.get()[i])
        .average()
        .orElseThrow();
  }

  private double errorNear(double level) {
    return SurrogateIntervals.errorNear(runs, level, source.scope().confidence());
  }

  private double critical() {
    return CriticalValues.normal(source.scope().confidence());
  }

  private final class FarTail {
    private final double side;
    private final TailSample sample;
    private final double[] errors;
    private final double[] distances;

    FarTail(double side, TailSample sample, double[] errors, double[] distances) {
      this.side = side;
      this.sample = sample;
      this.errors = errors;
      this.distances = distances;
    }

    /**
     * The surrogate's probability of a margin under a level, over the one that the sample gives.
     */
    Estimate factor(double level) {
      Estimate drawn = sample.probability(level, critical());
      double ofFit =
          (shifted(-1).probability(level, 0).value() - shifted(1).probability(level, 0).value())
              / 2;
      if (drawn.value() == 0) {
        return Estimate.exact(1);
      }
      Estimate best =
          drawn.halfWidth() > SMALL * ofFit && !isNoisy()
              ? alongLines(level, drawn, SMALL * ofFit)
              : drawn;
      return new Estimate(
          best.value() / drawn.value(), best.low() / drawn.value(), best.high() / drawn.value());
    }

    /**
     * Lines towards the middle of the tail hardly meet its part that lies elsewhere, so that stays
     * in doubt.
     */
    private Estimate alongLines(double level, Estimate drawn, double enough) {
      TailSample tail = sample.atMost(level);
      double whole = Vectors.sum(tail.weights());
      double[] middle = Vectors.times(1 / whole, Matrices.multiply(tail.points(), tail.weights()));
      double[] along = Matrices.multiplyTransposed(tail.points(), middle);
      double half = Vectors.dot(middle, middle) / 2;
      double elsewhere =
          IntStream.range(0, along.length)
              .mapToDouble(i -> along[i] < half ? tail.weights()[i] / whole : 0)
              .sum();
      return LineSampling.of(middle, true, source, points -> Vectors.times(side, output.at(points)))
          .sharpened(
              drawn,
              enough,
              (above, best) -> {
                Estimate own = above.apply(-level);
                // The sample still tells how the probability changes from this level to the next.
                double doubt = elsewhere * drawn.value() + DENSITY_ERROR * drawn.halfWidth();
                return new Estimate(
                    own.value(), Math.max(0, own.low() - doubt), own.high() + doubt);
              });
    }

    TailSample shifted(double sign) {
      return sample.withMargins(Vectors.plus(sample.margins(), sign, errors));
    }

    void note(double level) {
      double[] beyond =
          IntStream.range(0, distances.length)
              .mapToDouble(i -> distances[i] > 0 ? sample.margins()[i] : Double.NaN)
              .toArray();
      extrapolates |=
          !(2 * sample.withMargins(beyond).probability(level, 0).value()
              < sample.probability(level, 0).value());
    }
  }
}
