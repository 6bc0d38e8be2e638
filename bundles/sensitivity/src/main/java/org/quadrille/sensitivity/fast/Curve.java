package org.quadrille.sensitivity.fast;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * One factor's search curve (Saltelli, Tarantola and Chan, "A quantitative model-independent method
 * for global sensitivity analysis of model output"): each input is a triangle wave with a whole
 * frequency and a random phase.
 *
 * <p>It departs from the paper in its frequencies. There the factor is fast, the others are slow,
 * and the harmonics of each leak into the other's band, so an idle input gets a share. Here the
 * curve has P·Q runs, for two primes. The factor's frequencies are multiples of Q and the others'
 * multiples of P, so that no harmonic of the one, aliased or not, can fall on the other's.
 *
 * @param period P, the runs after which the factor repeats itself
 * @param otherPeriod Q, the same for the other inputs
 */
record Curve(BitSet inputs, int dimension, int period, int otherPeriod) {
  /** Resolves three harmonics of an input. */
  private static final int SHORTEST_PERIOD = 7;

  /** The shortest curve that gives each input a frequency of its own. */
  static Curve shortest(BitSet inputs, int dimension) {
    int period = shortestPeriod(inputs.cardinality());
    int other = shortestPeriod(dimension - inputs.cardinality());
    return new Curve(inputs, dimension, period, other == period ? primeFrom(other + 1) : other);
  }

  /** This curve, as long as some runs allow. The side with more inputs gets the longer period. */
  Curve stretched(long runs) {
    int others = dimension - inputs.cardinality();
    if (others == 0) {
      return new Curve(inputs, dimension, Math.max(period, primeUpTo(runs)), 1);
    }
    double balanced = Math.sqrt((double) runs * Math.sqrt((double) inputs.cardinality() / others));
    int longer = Math.max(period, primeUpTo(Math.min((long) balanced, runs / otherPeriod)));
    int other = primeUpTo(runs / longer);
    other = other == longer ? primeUpTo(other - 1L) : other;
    return other < shortestPeriod(others) || longer * other < runs()
        ? this
        : new Curve(inputs, dimension, longer, other);
  }

  int runs() {
    return period * otherPeriod;
  }

  private static int shortestPeriod(int inputs) {
    return inputs == 0 ? 1 : primeFrom(Math.max(SHORTEST_PERIOD, 2 * inputs + 1));
  }

  private static int primeFrom(int least) {
    return IntStream.iterate(least, n -> n + 1).filter(Curve::isPrime).findFirst().orElseThrow();
  }

  private static int primeUpTo(long most) {
    return IntStream.iterate((int) most, n -> n > 1, n -> n - 1)
        .filter(Curve::isPrime)
        .findFirst()
        .orElse(1);
  }

  private static boolean isPrime(int number) {
    return IntStream.rangeClosed(2, (int) Math.sqrt(number))
        .noneMatch(divisor -> number % divisor == 0);
  }

  /**
   * About the largest shares of some inputs' power that a period of n aliases to frequency 0.
   *
   * @param harmonics every n-th of one input: 1/n² of a step's spectrum, and less of a smooth one
   * @param joint one in n of the sums of several inputs' frequencies
   */
  record Aliasing(double harmonics, double joint) {
    static Aliasing of(int inputs, double period) {
      return new Aliasing(
          inputs > 0 ? 2 / (period * period) : 0, inputs > 1 ? 1 / (period - 1) : 0);
    }
  }
}
