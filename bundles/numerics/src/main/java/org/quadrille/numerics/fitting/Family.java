package org.quadrille.numerics.fitting;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Alias;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;

/**
 * The families that are fitted. Each is searched in coordinates that are near 0 at the fit and of
 * like size, whatever the measurements' unit.
 */
public enum Family {
  NORMAL(2, 0),
  LOGNORMAL(2, 0),
  GUMBEL(2, 0),
  WEIBULL(2, 0),
  GAMMA(2, 0),
  EXPONENTIAL(1, 0),
  /** A beta distribution on [0, 1], or on [0, 100]. */
  SHARE(2, 0),
  SHIFTED_LOGNORMAL(3, 1),
  SHIFTED_WEIBULL(3, 2),
  UNIFORM(2, 3),
  LOGUNIFORM(2, 4),
  TRIANGULAR(3, 3),
  BETA(2, 6),
  POISSON(1, 0),
  NEGATIVE_BINOMIAL(2, 0);

  static final List<Family> COUNTS = List.of(POISSON, NEGATIVE_BINOMIAL);
  static final List<Family> CONTINUOUS = List.copyOf(EnumSet.range(NORMAL, BETA));

  private static final double EULER = 0.5772156649015329;
  private static final int MOST_EVALUATIONS = 1000;

  final int coordinates;
  private final int bounds;

  Family(int coordinates, int bounds) {
    this.coordinates = coordinates;
    this.bounds = bounds;
  }

  /** The names of those that a study can ask for. */
  public static List<String> ids() {
    return Arrays.stream(values()).map(Family::id).distinct().toList();
  }

  /** Its name in a study. */
  public String id() {
    return this == SHARE
        ? "beta"
        : name().toLowerCase(Locale.ROOT).replace("shifted_", "").replace('_', '-');
  }

  /** Those that a study means by a name. */
  static List<Family> named(String id, List<Family> among) {
    return among.stream()
        .filter(family -> family.id().equals(id) && !family.name().startsWith("SHIFTED"))
        .toList();
  }

  /** The family that gives a distribution. */
  static Optional<Family> of(Distribution distribution) {
    Distribution plain =
        distribution instanceof Distribution.Shifted moved ? moved.unshifted() : distribution;
    String id =
        plain instanceof Distribution.Custom custom
            ? custom.table().text("dist")
            : plain.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    boolean share =
        plain instanceof Distribution.Beta beta
            && beta.low() == 0
            && (beta.high() == 1 || beta.high() == 100);
    return Arrays.stream(values())
        .filter(family -> family.id().equals(id) && (family == SHARE) == share)
        .filter(family -> family.name().startsWith("SHIFTED") != plain.equals(distribution))
        .findFirst();
  }

  /**
   * What it adds to the deviance, as in Akaike's criterion. A few dozen measurements of anything
   * often look bounded, and a wrong bound hides a whole tail, so a fitted bound must win clearly.
   */
  double penalty(double count) {
    // The exponential family has one parameter only because it takes the mode to be 0.
    return (this == EXPONENTIAL ? 3 : 2 * coordinates) + bounds * (1 + StrictMath.log(count));
  }

  /** Chance takes Anderson and Darling's statistic past this once in a hundred (Stephens). */
  double criticalDistance() {
    return switch (this) {
      case UNIFORM, LOGUNIFORM -> 3.9;
      case EXPONENTIAL, TRIANGULAR, POISSON -> 2;
      default -> 1.1;
    };
  }

  /** The coordinates of the greatest likelihood, to within this much of the deviance. */
  double[] likeliest(Cells cells, double[] start, double tolerance) {
    // The likeliest ends are the extreme values themselves, which the next value would pass.
    boolean flat = this == UNIFORM || this == LOGUNIFORM;
    return flat && cells.all().get(0).low() == cells.all().get(0).high()
        ? start
        : minimum(at -> deviance(parameters(at, cells), cells), start, tolerance);
  }

  static double[] minimum(ToDoubleFunction<double[]> function, double[] start, double tolerance) {
    if (!(function.applyAsDouble(start) < Double.MAX_VALUE)) {
      return start;
    }
    double[] best = start;
    // A simplex can collapse early, so a second one starts where the first ended.
    for (double size : new double[] {0.3, 0.03}) {
      // A likelihood can rise for ever along a ridge, and the optimiser ignores a checker's own
      // limit.
      AtomicInteger evaluations = new AtomicInteger();
      SimpleValueChecker settled = new SimpleValueChecker(1e-13, tolerance);
      best =
          new SimplexOptimizer(
                  (step, before, now) ->
                      evaluations.get() > MOST_EVALUATIONS || settled.converged(step, before, now))
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(
                      at -> {
                        evaluations.incrementAndGet();
                        return function.applyAsDouble(at);
                      }),
                  GoalType.MINIMIZE,
                  new InitialGuess(best),
                  new NelderMeadSimplex(Vectors.filled(start.length, size)))
              .getPoint();
    }
    return best;
  }

  double deviance(double[] parameters, Cells cells) {
    return distribution(parameters)
        .map(distribution -> cells.deviance(Marginal.of(distribution)))
        .orElse(Double.MAX_VALUE);
  }

  /** The parameters at some coordinates, in the order of the distribution's record. */
  double[] parameters(double[] coordinates, Cells cells) {
    double[] at = Arrays.copyOf(coordinates, 3);
    double mean = cells.linear().location(at[0]);
    double sd = cells.linear().spread(at[1]);
    double logMean = cells.logarithmic().location(at[0]);
    double logSd = cells.logarithmic().spread(at[1]);
    double toScale = Math.sqrt(6) / Math.PI;
    double gaps = Math.max(1, cells.count() - 1);
    double gap = (cells.most() - cells.least()) / gaps;
    double shift = cells.least() - gap / 2 - cells.linear().spread(at[0]);
    double shape = 1 + StrictMath.exp(at[2]);
    double positiveMean =
        cells.linear().mean() * StrictMath.exp(at[0] * cells.linear().sd() / cells.linear().mean());
    return switch (this) {
      case NORMAL -> array(mean, sd);
      case LOGNORMAL -> array(logMean, logSd);
      case GUMBEL -> array(mean - EULER * toScale * sd, toScale * sd);
      case WEIBULL ->
          array(1 / (toScale * logSd), StrictMath.exp(logMean + EULER * toScale * logSd));
      case GAMMA -> array(positiveMean / sd * positiveMean / sd, sd * sd / positiveMean);
      case EXPONENTIAL -> array(1 / positiveMean);
      case SHARE -> beta(mean, sd, 0, cells.most() <= 1 ? 1 : 100);
      case SHIFTED_LOGNORMAL ->
          array(StrictMath.log(cells.linear().location(at[1]) - shift), (shape - 1) / 2, shift);
      case SHIFTED_WEIBULL -> array(shape, cells.linear().location(at[1]) - shift, shift);
      case UNIFORM -> array(cells.least() - gap * (1 + at[0]), cells.most() + gap * (1 + at[1]));
      case LOGUNIFORM -> {
        double ratio = cells.most() / cells.least();
        yield array(
            cells.least() / StrictMath.pow(ratio, (1 + at[0]) / gaps),
            cells.most() * StrictMath.pow(ratio, (1 + at[1]) / gaps));
      }
      case TRIANGULAR ->
          array(
              cells.least() - gap * (1 + Math.sqrt(gaps) * Math.abs(0.5 + at[0])),
              cells.linear().location(at[2]),
              cells.most() + gap * (1 + Math.sqrt(gaps) * Math.abs(0.5 + at[1])));
      case BETA -> beta(mean, sd, cells.least() - gap, cells.most() + gap);
      case POISSON -> array(positiveMean);
      case NEGATIVE_BINOMIAL -> array(positiveMean, Math.sqrt(positiveMean + sd * sd / 2));
    };
  }

  /** Nothing if the parameters are impossible, as a logarithm's are for negative values. */
  Optional<Distribution> distribution(double[] p) {
    try {
      return Optional.of(
          switch (this) {
            case NORMAL -> new Distribution.Normal(p[0], p[1]);
            case LOGNORMAL -> new Distribution.LogNormal(p[0], p[1]);
            case GUMBEL -> new Distribution.Gumbel(p[0], p[1]);
            case WEIBULL -> new Distribution.Weibull(p[0], p[1]);
            case GAMMA -> new Distribution.Gamma(p[0], p[1]);
            case EXPONENTIAL -> new Distribution.Exponential(p[0]);
            case SHARE, BETA -> new Distribution.Beta(p[0], p[1], p[2], p[3]);
            case SHIFTED_LOGNORMAL -> new Distribution.LogNormal(p[0], p[1]).shift(p[2]);
            case SHIFTED_WEIBULL -> new Distribution.Weibull(p[0], p[1]).shift(p[2]);
            case UNIFORM -> new Distribution.Uniform(p[0], p[1]);
            case LOGUNIFORM -> new Distribution.LogUniform(p[0], p[1]);
            case TRIANGULAR -> new Distribution.Triangular(p[0], p[1], p[2]);
            case POISSON -> Alias.poisson(p[0]);
            case NEGATIVE_BINOMIAL -> Alias.negativeBinomial(p[0], p[1]);
          });
    } catch (InvalidStudyException impossible) {
      return Optional.empty();
    }
  }

  private static double[] beta(double mean, double sd, double low, double high) {
    double share = (mean - low) / (high - low);
    double total = (mean - low) * (high - mean) / (sd * sd) - 1;
    return array(share * total, (1 - share) * total, low, high);
  }

  private static double[] array(double... parameters) {
    return parameters;
  }
}
