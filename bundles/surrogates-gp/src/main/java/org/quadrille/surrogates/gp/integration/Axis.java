package org.quadrille.surrogates.gp.integration;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.Quadrature;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.InputScale;

/** One input as a coordinate with mean 0 and variance 1, so that its unit does not matter. */
public record Axis(Marginal marginal, Warp warp, double centre, double spread, Measure measure) {
  /** A little more than the exponential distribution's. */
  private static final double MOST_SKEW = 2.1;

  /** A sum over more whole numbers than this is an integral to about one part in 10^7. */
  private static final int MOST_ATOMS = 1024;

  /** What is applied to the input before it is centred and scaled. */
  public enum Warp {
    NONE,
    LOG,
    NORMAL_SCORE
  }

  public static Axis of(Distribution distribution) {
    Marginal marginal = Marginal.of(distribution);
    InputScale scale = InputScale.of(distribution);
    if (distribution instanceof Distribution.Normal normal) {
      return new Axis(marginal, Warp.NONE, normal.mean(), normal.sd(), Measure.GAUSSIAN);
    } else if (scale.isLogarithmic()) {
      Measure measure =
          distribution instanceof Distribution.LogNormal ? Measure.GAUSSIAN : Measure.UNIFORM;
      return new Axis(marginal, Warp.LOG, scale.centre(), scale.spread(), measure);
    } else if (distribution instanceof Distribution.Uniform flat) {
      return uniform(marginal, flat.low(), flat.high());
    } else if (distribution instanceof Distribution.Integers whole
        && whole.high() - whole.low() >= MOST_ATOMS) {
      return uniform(marginal, marginal.low() - 0.5, marginal.high() + 0.5);
    }
    Measure nodes = nodes(marginal.quadrature(30), scale.centre(), scale.spread());
    return marginal.isDiscrete() || Math.abs(nodes.moment(3)) <= MOST_SKEW
        ? new Axis(marginal, Warp.NONE, scale.centre(), scale.spread(), nodes)
        : ofScores(marginal);
  }

  /** Exact zeros share one score, and then the scores are not normal. */
  private static Axis ofScores(Marginal marginal) {
    Axis normal = new Axis(marginal, Warp.NORMAL_SCORE, 0, 1, Measure.GAUSSIAN);
    if (!marginal.hasTies()) {
      return normal;
    }
    Quadrature rule = marginal.quadrature(30);
    Quadrature scores =
        new Quadrature(
            Arrays.stream(rule.nodes()).map(normal::standardise).toArray(), rule.weights());
    double mean = scores.mean();
    double sd = Math.sqrt(scores.variance());
    return new Axis(marginal, Warp.NORMAL_SCORE, mean, sd, nodes(scores, mean, sd));
  }

  private static Axis uniform(Marginal marginal, double low, double high) {
    return new Axis(
        marginal, Warp.NONE, low / 2 + high / 2, (high - low) / Math.sqrt(12), Measure.UNIFORM);
  }

  private static Measure nodes(Quadrature rule, double mean, double sd) {
    int[] kept =
        IntStream.range(0, rule.nodes().length).filter(i -> rule.weights()[i] > 1e-17).toArray();
    double[] weights = Vectors.pick(rule.weights(), kept);
    Vectors.scale(weights, 1 / Vectors.sum(weights));
    return new Measure.Nodes(
        Arrays.stream(kept).mapToDouble(i -> (rule.nodes()[i] - mean) / sd).toArray(), weights);
  }

  /** The coordinate of a value. It is finite outside the support too. */
  public double standardise(double value) {
    double warped =
        switch (warp) {
          case NONE -> value;
          case LOG -> Math.log(Math.max(value, Double.MIN_NORMAL));
          case NORMAL_SCORE ->
              marginal.cdf(value) < 0.5
                  ? score(marginal.cdf(value))
                  : -score(marginal.survival(value));
        };
    return Math.max(-1e100, Math.min(1e100, (warped - centre) / spread));
  }

  /** The coordinate that is not passed with a probability. */
  public double quantile(double probability) {
    return measure instanceof Measure.Gaussian
        ? StandardNormal.quantile(probability)
        : standardise(marginal.quantile(probability));
  }

  private static double score(double tail) {
    return StandardNormal.quantile(Math.max(tail, 1e-17));
  }
}
