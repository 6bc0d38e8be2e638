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
import org.quadrille.numerics.distribution.StandardNormal;

/** Student's t, shifted and scaled. */
@Component(service = DistributionFamily.class)
@ProviderId("student")
@ServiceProvider(value = DistributionFamily.class, resolution = Resolution.OPTIONAL)
public final class StudentFamily implements DistributionFamily {
  static final Option<Double> FREEDOM =
      Option.number(
          "freedom", "the degrees of freedom; the fewer, the heavier the tails", 0.5, 1e6);

  private static final Option<Double> LOCATION =
      Parameters.finite("location", "the centre").withDefault(0);
  private static final Option<Double> SCALE =
      Parameters.positive("scale", "the width, which is less than the standard deviation")
          .withDefault(1);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "student", "a bell with heavier tails than the normal one", FREEDOM, LOCATION, SCALE);
  }

  @Override
  public Distribution.Custom distribution(Options parameters) {
    return new Student(
        Parameters.table(this, parameters),
        StudentScores.of(parameters.get(FREEDOM)),
        parameters.get(LOCATION),
        parameters.get(SCALE));
  }

  private record Student(Data table, StudentScores scores, double location, double scale)
      implements Distribution.Custom {
    @Override
    public double quantile(double probability) {
      return location + scale * scores.value(StandardNormal.quantile(probability));
    }

    @Override
    public double upperQuantile(double probability) {
      return location - scale * scores.value(StandardNormal.quantile(probability));
    }
  }
}
