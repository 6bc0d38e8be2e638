package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.method.CovarianceKernel;

/** What every {@link CovarianceKernel} promises. */
@ConsumerType
public abstract class CovarianceKernelContract extends ProviderContract<CovarianceKernel> {
  /** For subclasses. */
  protected CovarianceKernelContract() {}

  /** From 1e-4 to 1e6. */
  private static double[] squaredDistances() {
    return IntStream.rangeClosed(-40, 60).mapToDouble(k -> Math.pow(10, k / 10.0)).toArray();
  }

  /** A study names a kernel by its id alone. */
  @Test
  public void hasNoOptions() {
    assertThat(provider().descriptor().options()).as("the options").isEmpty();
  }

  /** A point agrees with itself, and no distance gives NaN. */
  @Test
  public void isACorrelation() {
    CovarianceKernel kernel = provider();
    assertThat(kernel.correlation(0)).as("the correlation at 0").isCloseTo(1, within(1e-12));
    for (double squared : new double[] {0, 1e-300, 1, 1e12, 1e200}) {
      double correlation = kernel.correlation(squared);
      assertThat(correlation).as("the correlation at %s", squared).isBetween(0.0, 1 + 1e-12);
      assertThat(kernel.slope(squared, correlation)).as("the slope at %s", squared).isFinite();
    }
  }

  /** The lengths are learnt along it. */
  @Test
  public void hasTheSlopeOfItsCorrelation() {
    CovarianceKernel kernel = provider();
    for (double squared : squaredDistances()) {
      double step = 1e-4 * squared;
      double change = (kernel.correlation(squared + step) - kernel.correlation(squared - step)) / 2;
      assertThat(step * kernel.slope(squared, kernel.correlation(squared)))
          .as("the change over a step of %s at %s", step, squared)
          .isCloseTo(change, within(1e-14 + 1e-4 * Math.abs(change)));
    }
  }

  /** So its integrals are right, and its matrices positive definite in any dimension. */
  @Test
  public void isItsMixtureOfSquaredExponentials() {
    CovarianceKernel kernel = provider();
    List<CovarianceKernel.Term> terms = kernel.mixture();
    assertThat(terms).as("the mixture").allMatch(term -> term.weight() > 0 && term.stretch() > 0);
    for (double squared :
        DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(squaredDistances())).toArray()) {
      double mixed = 0;
      for (CovarianceKernel.Term term : terms) {
        mixed += term.weight() * Math.exp(-0.5 * term.stretch() * term.stretch() * squared);
      }
      assertThat(mixed)
          .as("the mixture at %s", squared)
          .isCloseTo(kernel.correlation(squared), within(1e-8));
    }
  }
}
