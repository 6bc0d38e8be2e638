package org.quadrille.api.study;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.result.Data;

/**
 * The distribution of an input, as data. A constructor refuses impossible parameters with an {@link
 * org.quadrille.api.InvalidStudyException} whose key is the parameter's name. Later releases may
 * add cases.
 */
public sealed interface Distribution {
  /**
   * One of some names, which have no order. The input's value is the position of its name, from 0.
   *
   * @param weights one for each name; they need not sum to 1
   */
  static Distribution categories(List<String> names, List<Double> weights) {
    return new Categories(names, weights);
  }

  /** This distribution, restricted to an interval. Either end may be infinite. */
  default Distribution truncate(double low, double high) {
    if (this instanceof ZeroInflated mixed) {
      Distribution positive = mixed.positive().truncate(low, high);
      return low > 0 ? positive : new ZeroInflated(positive, mixed.zeros());
    }
    return new Truncated(this, low, high);
  }

  /** This continuous distribution, with a constant added to each value. */
  default Distribution shift(double shift) {
    if (this instanceof Truncated cut) {
      return cut.whole().shift(shift).truncate(cut.low() + shift, cut.high() + shift);
    } else if (this instanceof Shifted moved) {
      return new Shifted(moved.unshifted(), moved.shift() + shift);
    }
    return new Shifted(this, shift);
  }

  /** Uniform between two bounds. */
  record Uniform(double low, double high) implements Distribution {
    public Uniform {
      Parameters.ordered(low, high);
    }
  }

  /** Its logarithm is uniform; the bounds are those of the variable itself. */
  record LogUniform(double low, double high) implements Distribution {
    public LogUniform {
      Parameters.positive("low", low);
      Parameters.ordered(low, high);
    }
  }

  /** Gaussian. */
  record Normal(double mean, double sd) implements Distribution {
    public Normal {
      Parameters.finite("mean", mean);
      Parameters.positive("sd", sd);
    }
  }

  /** Its logarithm is normal, with mean {@code mu} and standard deviation {@code sigma}. */
  record LogNormal(double mu, double sigma) implements Distribution {
    public LogNormal {
      Parameters.finite("mu", mu);
      Parameters.positive("sigma", sigma);
    }

    /** From the mean and the standard deviation of the variable itself. */
    public static LogNormal withMoments(double mean, double sd) {
      Parameters.positive("mean", mean);
      Parameters.positive("sd", sd);
      double variance = StrictMath.log1p((sd / mean) * (sd / mean));
      return new LogNormal(StrictMath.log(mean) - variance / 2, Math.sqrt(variance));
    }
  }

  /** Gumbel's distribution for maxima. */
  record Gumbel(double location, double scale) implements Distribution {
    private static final double EULER = 0.5772156649015329;

    public Gumbel {
      Parameters.finite("location", location);
      Parameters.positive("scale", scale);
    }

    /** From the mean and the standard deviation. */
    public static Gumbel withMoments(double mean, double sd) {
      Parameters.finite("mean", mean);
      Parameters.positive("sd", sd);
      double scale = sd * Math.sqrt(6) / Math.PI;
      return new Gumbel(mean - EULER * scale, scale);
    }
  }

  /** Triangular, with its peak at the mode. */
  record Triangular(double low, double mode, double high) implements Distribution {
    public Triangular {
      Parameters.ordered(low, high);
      Parameters.require(
          mode >= low && mode <= high, "mode", "`mode` must lie between `low` and `high`");
    }
  }

  /** Beta, stretched between two bounds. */
  record Beta(double alpha, double beta, double low, double high) implements Distribution {
    public Beta {
      Parameters.shape("alpha", alpha);
      Parameters.shape("beta", beta);
      Parameters.ordered(low, high);
    }
  }

  /** Gamma, with mean shape × scale. */
  record Gamma(double shape, double scale) implements Distribution {
    public Gamma {
      Parameters.shape("shape", shape);
      Parameters.positive("scale", scale);
    }
  }

  /** Weibull. */
  record Weibull(double shape, double scale) implements Distribution {
    public Weibull {
      Parameters.positive("shape", shape);
      Parameters.positive("scale", scale);
    }
  }

  /** Exponential, with mean 1 / rate. */
  record Exponential(double rate) implements Distribution {
    public Exponential {
      Parameters.positive("rate", rate);
    }
  }

  /** The whole numbers from low to high, both included, all as likely. */
  record Integers(long low, long high) implements Distribution {
    private static final long LARGEST = 1L << 52;

    public Integers {
      Parameters.require(low >= -LARGEST, "low", "`low` must be at least -2^52");
      Parameters.require(high <= LARGEST, "high", "`high` must be at most 2^52");
      Parameters.ordered((double) low, (double) high);
    }
  }

  /** One of a few numbers. The weights need not sum to 1. */
  record Choice(List<Double> values, List<Double> weights) implements Distribution {
    public Choice {
      values = List.copyOf(values);
      weights = List.copyOf(weights);
      Parameters.require(
          values.size() == weights.size(),
          "weights",
          "there are " + values.size() + " `values` but " + weights.size() + " `weights`");
      Set<Double> possible = new HashSet<>();
      for (int i = 0; i < values.size(); i++) {
        Parameters.finite("values", values.get(i));
        Parameters.finite("weights", weights.get(i));
        Parameters.require(weights.get(i) >= 0, "weights", "`weights` must not be negative");
        if (weights.get(i) > 0) {
          possible.add(values.get(i) + 0.0);
        }
      }
      Parameters.require(
          possible.size() > 1,
          "values",
          "`choice` needs two different `values` with a positive weight; for one, use `constant`");
    }
  }

  /** No uncertainty. Methods never see such an input, and its indices are 0. */
  record Constant(double value) implements Distribution {
    public Constant {
      Parameters.finite("value", value);
    }
  }

  /** A continuous distribution, restricted to an interval. */
  record Truncated(Distribution whole, double low, double high) implements Distribution {
    public Truncated {
      Parameters.require(
          isContinuous(whole), "truncate", "only a continuous distribution takes `truncate`");
      Parameters.require(
          low < high, "truncate", "`truncate` must be [low, high], with low below high");
    }
  }

  /** A continuous distribution, with a constant added to each value. */
  record Shifted(Distribution unshifted, double shift) implements Distribution {
    public Shifted {
      Parameters.require(
          isContinuous(unshifted), "shift", "only a continuous distribution takes `shift`");
      Parameters.finite("shift", shift);
    }
  }

  /**
   * Even within each bin, and with an exponential tail past each outer edge.
   *
   * @param weights those of the lower tail, of each bin, and of the upper tail; they need not sum
   *     to 1
   */
  record Histogram(List<Double> edges, List<Double> weights) implements Distribution {
    public Histogram {
      edges = List.copyOf(edges);
      weights = List.copyOf(weights);
      Parameters.require(
          edges.size() > 1 && weights.size() == edges.size() + 1,
          "weights",
          "give two `edges` at least, and one of `weights` for each bin, or two more for the tails");
      for (int i = 1; i < edges.size(); i++) {
        Parameters.require(
            edges.get(i) > edges.get(i - 1) && Double.isFinite(edges.get(i) - edges.get(0)),
            "edges",
            "`edges` must be finite, and rise");
      }
      double total = weights.stream().mapToDouble(weight -> weight).sum();
      Parameters.require(
          weights.stream().allMatch(weight -> weight >= 0)
              && Double.isFinite(total)
              && total - weights.get(0) - weights.get(edges.size()) > 1e-9 * total,
          "weights",
          "`weights` must be finite and not negative, and a bin must have some");
    }
  }

  /** Exactly 0 with a probability, and otherwise the positive part of a continuous distribution. */
  record ZeroInflated(Distribution positive, double zeros) implements Distribution {
    public ZeroInflated {
      Parameters.require(
          isContinuous(positive), "zeros", "only a continuous distribution takes `zeros`");
      Parameters.require(zeros > 0 && zeros < 1, "zeros", "`zeros` must lie between 0 and 1");
    }
  }

  private static boolean isContinuous(Distribution distribution) {
    Distribution plain =
        distribution instanceof Custom custom ? custom.equivalent().orElse(custom) : distribution;
    return !(plain instanceof Integers
        || plain instanceof Choice
        || plain instanceof Constant
        || plain instanceof ZeroInflated);
  }

  /** Any other distribution, given by its quantile function. It is immutable and thread-safe. */
  @ConsumerType
  non-sealed interface Custom extends Distribution {
    /** The table that a study gives it by: {@code dist}, and its parameters. */
    Data table();

    /**
     * The value that the input stays under with a probability; 0 and 1 give the ends of the
     * support. Stored runs are found by their inputs, so use {@link StrictMath}.
     */
    double quantile(double probability);

    /** The quantile of 1 - {@code probability}. Override it to keep the digits of a far tail. */
    default double upperQuantile(double probability) {
      return quantile(1 - probability);
    }

    /**
     * The same distribution as one of the other cases, if it is one. A discrete one must give a
     * {@link Choice}.
     */
    default Optional<Distribution> equivalent() {
      return Optional.empty();
    }
  }
}
