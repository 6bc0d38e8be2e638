package org.quadrille.surrogates.gp.kernels;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;

/** Rasmussen and Williams, "Gaussian Processes for Machine Learning", eq. 4.17. */
@Component(service = CovarianceKernel.class)
@ProviderId(Matern52.ID)
@ServiceProvider(value = CovarianceKernel.class, resolution = Resolution.OPTIONAL)
public final class Matern52 implements CovarianceKernel {
  public static final String ID = "matern52";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "Matérn's of the order 5/2, for rougher outputs");
  }

  @Override
  public double correlation(double squared) {
    double r = Math.sqrt(5 * squared);
    return (1 + r + r * r / 3) * Math.exp(-r);
  }

  @Override
  public double slope(double squared, double correlation) {
    double r = Math.sqrt(5 * squared);
    return -5.0 / 6 * (1 + r) * correlation / (1 + r + r * r / 3);
  }

  /** The squared length is gamma with shape and rate 5/2; the trapezoidal rule in its log. */
  @Override
  public List<Term> mixture() {
    double[] logs = IntStream.rangeClosed(-36, 9).mapToDouble(i -> 0.32 * i).toArray();
    DoubleUnaryOperator density = log -> Math.exp(2.5 * (log - Math.exp(log)));
    double total = Arrays.stream(logs).map(density).sum();
    return Arrays.stream(logs)
        .mapToObj(log -> new Term(density.applyAsDouble(log) / total, Math.exp(-log / 2)))
        .toList();
  }
}
