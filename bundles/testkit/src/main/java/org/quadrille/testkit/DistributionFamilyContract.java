package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.method.DistributionFamily;
import org.quadrille.api.provider.Options;
import org.quadrille.api.study.Distribution;

/** What every {@link DistributionFamily} promises, with the parameters of {@link #options()}. */
@ConsumerType
public abstract class DistributionFamilyContract extends ProviderContract<DistributionFamily> {
  private static final int STEPS = 100_000;

  /** For subclasses. */
  protected DistributionFamilyContract() {}

  /** The mean that these parameters give, by the textbook. */
  protected abstract double mean();

  /** Its quantiles rise, agree from both ends, and average to the mean. */
  @Test
  public void hasAQuantileFunction() {
    Distribution.Custom distribution = provider().distribution(checkedOptions());
    double[] quantiles =
        IntStream.range(0, STEPS)
            .mapToDouble(i -> distribution.quantile((i + 0.5) / STEPS))
            .toArray();
    double spread = quantiles[STEPS - STEPS / 10] - quantiles[STEPS / 10];
    assertThat(quantiles).as("the quantiles").isSorted();
    assertThat(Arrays.stream(quantiles).average().orElseThrow())
        .as("the mean")
        .isCloseTo(mean(), within(spread / 100));
    assertThat(distribution.upperQuantile(0.0123))
        .as("an upper quantile")
        .isCloseTo(distribution.quantile(1 - 0.0123), within(1e-6 * spread));
    assertThat(distribution.upperQuantile(1e-12))
        .as("a far quantile")
        .isFinite()
        .isGreaterThanOrEqualTo(quantiles[STEPS - 1]);
  }

  /** Its table makes it again, as a saved surrogate needs. */
  @Test
  public void isMadeAgainFromItsTable() {
    Distribution.Custom distribution = provider().distribution(checkedOptions());
    Map<String, Object> table = new HashMap<>(distribution.table().asMap());
    assertThat(table.remove("dist")).isEqualTo(provider().descriptor().id());
    assertThat(provider().distribution(Options.of(provider().descriptor(), table)).quantile(0.3))
        .isEqualTo(distribution.quantile(0.3));
  }
}
