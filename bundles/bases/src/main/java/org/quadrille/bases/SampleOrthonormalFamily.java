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
    double[] sorted = Arrays.stream(variable.at(sample)).map(x -> x + 0.0).sorted().toArray();
    double[] nodes = new double[sorted.length];
    double[] weights = new double[sorted.length];
    int distinct = 0;
    for (int from = 0, to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || sorted[to] != sorted[from]) {
        nodes[distinct] = sorted[from];
        weights[distinct++] = (double) (to - from) / sorted.length;
        from = to;
      }
    }
    Quadrature runs =
        new Quadrature(Arrays.copyOf(nodes, distinct), Arrays.copyOf(weights, distinct));
    return PolynomialBasis.of(variable, runs, degree, Basis.Orthonormality.SAMPLE);
  }
}
