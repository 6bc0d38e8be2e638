package org.quadrille.bases;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Quadrature;
import org.quadrille.numerics.fitting.Readings;

/**
 * The polynomials that are orthonormal on the runs themselves, which takes the sampling error out
 * of their sums. They span the same functions as {@code orthonormal}, so a fit converts exactly.
 */
@Component(service = BasisFamily.class)
@ProviderId("sample-orthonormal")
@ServiceProvider(value = BasisFamily.class, resolution = Resolution.OPTIONAL)
public final class SampleOrthonormalFamily implements BasisFamily {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("sample-orthonormal", "polynomials orthonormal on the runs themselves")
        .citing(
            "Li and Rabitz, Ratio control variate method for efficiently determining"
                + " high-dimensional model representations");
  }

  @Override
  public Basis basis(Distribution distribution, int degree, double[] sample) {
    if (sample.length == 0) {
      throw new InvalidStudyException(
          "`sample-orthonormal` is made from runs, and there are none; use `orthonormal`");
    }
    Variable variable = Variable.of(distribution);
    Readings.Counted seen = Readings.Counted.of(variable.at(sample));
    Quadrature runs =
        new Quadrature(
            seen.values(), Arrays.stream(seen.counts()).map(n -> n / sample.length).toArray());
    return PolynomialBasis.of(variable, runs, degree, Basis.Orthonormality.SAMPLE);
  }
}
