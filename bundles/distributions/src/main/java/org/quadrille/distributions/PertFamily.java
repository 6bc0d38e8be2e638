package org.quadrille.distributions;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.DistributionFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Alias;

/** The beta distribution whose mean is (low + 4 mode + high) / 6. */
@Component(service = DistributionFamily.class)
@ProviderId("pert")
@ServiceProvider(value = DistributionFamily.class, resolution = Resolution.OPTIONAL)
public final class PertFamily implements DistributionFamily {
  private static final Option<Double> LOW = Parameters.finite("low", "the least value");
  private static final Option<Double> MODE = Parameters.finite("mode", "the most likely value");
  private static final Option<Double> HIGH = Parameters.finite("high", "the largest value");

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "pert",
            "a smooth peak between two bounds, from an expert's three values",
            LOW,
            MODE,
            HIGH)
        .citing("Clark, The PERT model for the distribution of an activity time");
  }

  @Override
  public Distribution.Custom distribution(Options parameters) {
    double low = parameters.get(LOW);
    double high = parameters.get(HIGH);
    double place = (parameters.get(MODE) - low) / (high - low);
    if (!(low < high)) {
      throw parameters.invalid(LOW, "`low` must be below `high`");
    } else if (!(place >= 0 && place <= 1)) {
      throw parameters.invalid(MODE, "`mode` must lie between `low` and `high`");
    }
    return Alias.of(
        Parameters.table(this, parameters),
        new Distribution.Beta(1 + 4 * place, 5 - 4 * place, low, high));
  }
}
