package org.quadrille.distributions;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.DistributionFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;

/** The distribution whose probability above x is (scale / x)^shape. */
@Component(service = DistributionFamily.class)
@ProviderId("pareto")
@ServiceProvider(value = DistributionFamily.class, resolution = Resolution.OPTIONAL)
public final class ParetoFamily implements DistributionFamily {
  private static final Option<Double> SHAPE =
      Parameters.positive("shape", "the tail's exponent; the variance is finite above 2");
  private static final Option<Double> SCALE = Parameters.positive("scale", "the least value");

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("pareto", "a tail that falls as a power", SHAPE, SCALE);
  }

  @Override
  public Distribution.Custom distribution(Options parameters) {
    return new Pareto(
        Parameters.table(this, parameters), parameters.get(SHAPE), parameters.get(SCALE));
  }

  private record Pareto(Data table, double shape, double scale) implements Distribution.Custom {
    @Override
    public double quantile(double probability) {
      return upperQuantile(1 - probability);
    }

    @Override
    public double upperQuantile(double probability) {
      return scale * StrictMath.pow(probability, -1 / shape);
    }
  }
}
