package org.quadrille.engine.surrogate;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.statistics.GroupedMeans;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;

/**
 * How the variance of single runs splits into that of the expected value and the noise.
 *
 * @param explained the surrogate's own variance, with the error of drawing from it
 * @param unexplained the out-of-sample squared error
 * @param slope of the residuals on the fit, which is above 0 if the fit is too flat
 * @param noise the noise's variance, averaged over the inputs
 * @param points how many different points were run
 * @param critical the standard errors in half an interval
 */
public record NoiseShares(
    Estimate explained,
    double unexplained,
    double slope,
    double noise,
    Noise.Errors errors,
    int points,
    double critical,
    int inputs) {
  /** The errors here are themselves estimated, and from skewed values. */
  private static final int FREEDOM = 20;

  static NoiseShares of(Surrogate surrogate, Noise noise, OutOfSample runs, SurrogateDraws draws) {
    SurrogateDraws.Points points = draws.points(draws.size());
    double[] expected = surrogate.predictor().orElseThrow().predict(points.columns());
    double[] deviations = noise.scale().at(points.columns(), expected);
    OutputScale scale = OutputScale.of(expected);
    double[] standard = scale.standardise(expected);
    GroupedMeans squares = new GroupedMeans(points.layout(), 1, points.confidence());
    squares.add(points.groups(), Vectors.product(standard, standard));
    Estimate drawn = squares.estimate(means -> means[0] * scale.unit() * scale.unit());
    return new NoiseShares(
        drawn,
        runs.meanSquaredError(),
        slope(runs),
        Vectors.dot(deviations, deviations) / deviations.length,
        noise.errors(),
        runs.size(),
        CriticalValues.student(points.confidence(), Math.min(FREEDOM, runs.size() - 1)),
        points.columns().length);
  }

  /** It is 0 for least squares, so it counts only past three standard errors. */
  private static double slope(OutOfSample runs) {
    double[] centred = Vectors.minus(runs.predictions(), runs.mean(runs.predictions()));
    double[] products = Vectors.product(centred, runs.residuals());
    double covariance = runs.mean(products);
    return covariance > 3 * Math.sqrt(runs.mean(Vectors.product(products, products)) / runs.size())
        ? covariance / runs.mean(Vectors.product(centred, centred))
        : 0;
  }

  /** The squared error of the fit itself. */
  private double missed() {
    return errors.fit() * unexplained;
  }

  /** The variance of the expected value. */
  private double signal() {
    return (1 + 2 * slope) * explained.value() + missed();
  }

  private double whole() {
    return signal() + noise;
  }

  /** The share of the expected value's variance that the fit predicts. */
  public double q2() {
    return 1 - missed() / signal();
  }

  /** The same beside the whole variance, which is what the indices and the tails suffer from. */
  public double q2OfRuns() {
    return 1 - missed() / whole();
  }

  /**
   * A fit that shrinks has too little variance by what it misses, and one that does not has too
   * much.
   */
  private double signalError() {
    double drawn = explained.halfWidth() / critical;
    return Math.sqrt(
            (errors.signal() * errors.signal() * signal()
                + drawn * drawn
                + missed() * missed() / 2))
        / signal();
  }

  /** The noise's share of the variance. Its interval is made for the odds. */
  public Estimate share() {
    double ofNoise = errors.variance();
    double ofSignal = signalError();
    double variance =
        ofNoise * ofNoise + ofSignal * ofSignal - 2 * errors.correlation() * ofNoise * ofSignal;
    double factor = Math.exp(critical * Math.sqrt(Math.max(0, variance)));
    double value = noise / whole();
    double low = noise / (noise + factor * signal());
    return new Estimate(
        value,
        Math.max(0, value - Math.hypot(value - low, value * (1 - errors.least()))),
        noise / (noise + signal() / factor));
  }

  /** The noise's standard deviation. */
  public Estimate deviation() {
    double reach = critical * errors.variance();
    return new Estimate(
        Math.sqrt(noise),
        Math.sqrt(noise * Math.exp(-Math.hypot(reach, Math.log(errors.least())))),
        Math.sqrt(noise * Math.exp(reach)));
  }

  /** A surrogate's account of its own variance, as one of single runs. */
  VarianceShares around(VarianceShares own) {
    return new VarianceShares() {
      @Override
      public Estimate variance() {
        double ofNoise = errors.variance() * noise;
        double ofSignal = signalError() * signal();
        double together = 2 * Math.max(0, errors.correlation()) * ofNoise * ofSignal;
        double sampled = critical * Math.sqrt(ofNoise * ofNoise + ofSignal * ofSignal + together);
        double factor =
            Math.exp(Math.hypot(sampled, errors.fit() * own.variance().halfWidth()) / whole());
        return new Estimate(whole(), whole() / factor, whole() * factor);
      }

      @Override
      public List<Estimate> indices(List<Share> shares) {
        // A surrogate may count its residuals in its variance, so that all inputs have less than 1.
        Share all = new Share(Kind.CLOSED, IntStream.range(0, inputs).boxed().toList());
        List<Estimate> found = own.indices(Stream.concat(shares.stream(), Stream.of(all)).toList());
        double ofAll = found.get(shares.size()).value();
        double factor = ofAll > 0 && ofAll < 1 ? 1 / ofAll : 1;
        return found.stream()
            .limit(shares.size())
            .map(s -> new Estimate(factor * s.value(), factor * s.low(), factor * s.high()))
            .map(NoiseShares.this::ofWhole)
            .toList();
      }

      @Override
      public Optional<List<Estimate>> shapley() {
        return own.shapley()
            .map(effects -> effects.stream().map(NoiseShares.this::ofWhole).toList());
      }
    };
  }

  /**
   * A share of the expected value's variance, over the whole. The surrogate's own interval takes
   * all of its residuals for its error, so only the fit's part of that counts, beside what the
   * noise does to a projection. That is the average noise: the largest, where the output is
   * extreme, moves all parts of the variance together, and is in the noise's share already.
   */
  private Estimate ofWhole(Estimate own) {
    double value = Math.max(0, Math.min(1, own.value()));
    double sampled =
        2 * critical * Math.sqrt(unexplained / points * value * (1 - value) / signal());
    double open = errors.mostFit() * (explained.value() + unexplained) / signal();
    double below = Math.hypot(sampled, open * (own.value() - own.low()));
    double above = Math.hypot(sampled, open * (own.high() - own.value()));
    Estimate share = share();
    double rest = 1 - share.value();
    return new Estimate(
        rest * value,
        Math.max(
            0, rest * value - Math.hypot(rest * below, value * (share.high() - share.value()))),
        Math.min(
            1, rest * value + Math.hypot(rest * above, value * (share.value() - share.low()))));
  }
}
