package org.quadrille.numerics.noise;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;

/**
 * The noise of one output around its expected value: its size at each point, its shape, and how
 * well the runs tell these from the error of the fit. It is immutable.
 */
public record Noise(NoiseScale scale, NoiseShape shape, Errors errors) {
  /** So many repeats that all agree show an output without noise. */
  private static final int LEAST_REPEATS = 4;

  /** Residuals of which less than this share is noise have the shape of the fit's error. */
  private static final double MOSTLY_NOISE = 0.5;

  /** Repeats that differ by less than this share of their size differ by rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * Large noise often has a shorter tail than small noise, so what one shape expects counts only
   * this much.
   */
  private static final double TRUST_IN_SHAPE = 0.25;

  /**
   * How far the runs can be trusted on the noise.
   *
   * @param fit the share of the out-of-sample squared error that is the fit's own
   * @param mostFit the high end of that, if the model is rough
   * @param least the least share of the noise's variance that is left then
   * @param variance the relative standard error of the noise's variance
   * @param signal the standard error of the expected value's variance, over that variance's root
   * @param correlation that of the last two errors
   */
  public record Errors(
      double fit,
      double mostFit,
      double least,
      double variance,
      double signal,
      double correlation) {}

  /**
   * The noise around a fit; nothing if the runs show none.
   *
   * @param categories how many names each column of the points has; 0 for a number
   * @param fitted the fit at the points
   * @param averages the average at each point, beside what fits that did not see it predict
   * @param runs the single runs at each point
   */
  public static Optional<Noise> fit(
      IntUnaryOperator categories,
      double[][] points,
      double[] fitted,
      OutOfSample averages,
      double[][] runs,
      double confidence) {
    Residuals all = Residuals.of(points, fitted, averages, runs);
    List<int[]> repeats = all.repeats();
    double rounding = ROUNDING * Vectors.norm(all.observed()) / Math.sqrt(all.observed().length);
    Residuals pure = all.pure(repeats);
    if (!(Vectors.norm(all.values()) > rounding * Math.sqrt(all.values().length))
        || (repeats.size() >= LEAST_REPEATS
            && DoubleStream.of(pure.values())
                .allMatch(difference -> Math.abs(difference) <= rounding))) {
      return Optional.empty();
    }
    NoiseScale whole = NoiseScale.fit(categories, all.points(), all.expected(), all.values());
    LackOfFit lack = LackOfFit.of(all, standardised(all, whole), repeats, confidence);
    boolean isRough = lack.noise() < MOSTLY_NOISE && repeats.size() >= LEAST_REPEATS;
    Residuals used = isRough ? pure : all;
    NoiseScale scale =
        isRough
            ? NoiseScale.fit(categories, pure.points(), pure.expected(), pure.values())
            : whole.times(Math.sqrt(lack.noise()));
    double[] standardised = standardised(used, scale);
    double scatter =
        Vectors.dot(all.values(), all.values()) / all.values().length / averages.meanSquaredError();
    DoubleUnaryOperator fitShare =
        noise -> Math.min(1, 1 - all.shrinkage() + (1 - noise) * scatter);
    double[] onNoise =
        Vectors.times(
            used.values().length / Vectors.dot(used.values(), used.values()),
            Vectors.product(used.values(), used.values()));
    double[] onSignal =
        Vectors.times(
            2,
            Vectors.product(
                OutputScale.of(all.expected()).standardise(all.expected()), all.values()));
    Errors errors =
        new Errors(
            fitShare.applyAsDouble(lack.noise()),
            fitShare.applyAsDouble(lack.least()),
            isRough ? 1 : lack.least() / lack.noise(),
            Math.hypot(
                varianceError(used, scale, standardised, onNoise),
                isRough ? 0 : Math.log(lack.noise()) / 2),
            Math.max(OutputScale.of(onSignal).unit(), 2 * OutputScale.of(all.values()).unit())
                / Math.sqrt(onSignal.length),
            isRough
                ? 0
                : Vectors.dot(
                        OutputScale.of(onNoise).standardise(onNoise),
                        OutputScale.of(onSignal).standardise(onSignal))
                    / onNoise.length);
    return Optional.of(new Noise(scale, NoiseShape.of(standardised), errors));
  }

  /** A normal noise of one size, which so many runs have told. */
  public static Noise normal(double deviation, double count) {
    return new Noise(
        new NoiseScale(Math.log(deviation), List.of(), new double[0], 0, UnaryOperator.identity()),
        NoiseShape.normal(count),
        new Errors(0, 0, 1, Math.sqrt(2 / count), 0, 0));
  }

  private static double[] standardised(Residuals residuals, NoiseScale scale) {
    double[] deviations = scale.at(residuals.points(), residuals.expected());
    return IntStream.range(0, deviations.length)
        .mapToDouble(i -> residuals.values()[i] / deviations[i])
        .toArray();
  }

  /**
   * Runs that met no large value where the noise is large look too calm, so the scale and the shape
   * say what to expect.
   */
  private static double varianceError(
      Residuals residuals, NoiseScale scale, double[] standardised, double[] squares) {
    double expected =
        Math.max(3, fourthMoment(standardised))
                * fourthMoment(scale.at(residuals.points(), residuals.expected()))
            - 1;
    double seen = OutputScale.of(squares).unit();
    return seen
        * Math.pow(Math.max(1, expected / (seen * seen)), TRUST_IN_SHAPE / 2)
        / Math.sqrt(squares.length);
  }

  /** In units of the second's square. */
  private static double fourthMoment(double[] values) {
    double[] scaled = Vectors.times(1 / Vectors.norm(values), values);
    double[] squares = Vectors.product(scaled, scaled);
    return values.length * Vectors.dot(squares, squares);
  }

  /** The noise that {@link #toData} gave, of a study with so many inputs that vary. */
  public static Noise of(Data data, int inputs) {
    return new Noise(
        NoiseScale.of(data.table("scale"), inputs),
        NoiseShape.of(data.table("shape")),
        new Errors(
            data.number("fit"),
            data.number("most_fit"),
            data.number("least"),
            data.number("variance"),
            data.number("signal"),
            data.number("correlation")));
  }

  /** The same noise for points with other columns, which a function turns into the fitted ones. */
  public Noise withColumns(UnaryOperator<double[][]> columns) {
    return new Noise(
        new NoiseScale(scale.intercept(), scale.terms(), scale.weights(), scale.error(), columns),
        shape,
        errors);
  }

  /** The noise as plain data. */
  public Data toData() {
    return Data.EMPTY
        .with("scale", scale.toData())
        .with("shape", shape.toData())
        .with("fit", errors.fit)
        .with("most_fit", errors.mostFit)
        .with("least", errors.least)
        .with("variance", errors.variance)
        .with("signal", errors.signal)
        .with("correlation", errors.correlation);
  }

  /** Whether single runs set its variance, so that this may be infinite. */
  public boolean hasHeavyTail() {
    return shape.isHeavy();
  }

  /** A fit's errors out of sample, without the part that is noise. */
  public OutOfSample ofFit(OutOfSample runs) {
    double share = Math.sqrt((errors.fit + errors.mostFit) / 2);
    return new OutOfSample(
        Vectors.plus(runs.predictions(), share, runs.residuals()),
        runs.predictions(),
        runs.units(),
        runs.weights());
  }

  /** The noise at some points, each at its normal score. */
  public double[] at(double[][] points, double[] expected, double[] scores) {
    return Vectors.product(
        scale.at(points, expected), DoubleStream.of(scores).map(shape::at).toArray());
  }

  /** How far off that may be, for its size and for its shape, at so many standard errors. */
  public double[] doubt(double[][] points, double[] expected, double[] scores, double critical) {
    double[] deviations = scale.at(points, expected);
    double[] relative = scale.errors(points, expected);
    double rough = 1 - Math.sqrt(errors.least);
    double[] doubts = new double[scores.length];
    for (int i = 0; i < doubts.length; i++) {
      double value = shape.at(scores[i]);
      double reach = critical * shape.error(scores[i]);
      double ofShape = Math.abs(shape.at(scores[i] + Math.copySign(reach, scores[i])) - value);
      doubts[i] =
          deviations[i] * Math.hypot(ofShape, value * Math.hypot(critical * relative[i], rough));
    }
    return doubts;
  }
}
