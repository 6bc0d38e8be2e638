package org.quadrille.distributions;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.DistributionFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Alias;

/** The number of successes in independent trials. */
@Component(service = DistributionFamily.class)
@ProviderId("binomial")
@ServiceProvider(value = DistributionFamily.class, resolution = Resolution.OPTIONAL)
public final class BinomialFamily implements DistributionFamily {
  private static final Option<Integer> TRIALS =
      Option.integer("trials", "the number of trials", 1, 10_000_000);
  private static final Option<Double> PROBABILITY =
      Option.number("probability", "the probability of a success", 1e-12, 1 - 1e-12);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "binomial", "a count of successes in independent trials", TRIALS, PROBABILITY);
  }

  @Override
  public Distribution.Custom distribution(Options parameters) {
    int trials = parameters.get(TRIALS);
    return Alias.ofCounts(
        Parameters.table(this, parameters),
        new BinomialDistribution(null, trials, parameters.get(PROBABILITY)),
        trials);
  }
}
