package org.quadrille.surrogates.gp.kernels;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;

/**
 * Four squared exponentials, each four times as long as the one before and with far more of the
 * variance. The short ones follow a kink where the runs are dense, and the long ones carry the fit
 * through the tails, where a single short one swings wildly.
 */
@Component(service = CovarianceKernel.class)
@ProviderId(Multiscale.ID)
@ServiceProvider(value = CovarianceKernel.class, resolution = Resolution.OPTIONAL)
public final class Multiscale implements CovarianceKernel {
  public static final String ID = "multiscale";

  private static final int SCALES = 4;
  private static final double LONGEST_SQUARED = Math.pow(16, SCALES - 1);

  /** A scale's variance over that of the next longer one. A kink's own spectrum falls by 1/64. */
  private static final double FALL = 1.0 / 128;

  private static final double LONGEST_WEIGHT = (1 - FALL) / (1 - Math.pow(FALL, SCALES));

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "four squared exponentials of growing length, for kinks and switches");
  }

  @Override
  public double correlation(double squared) {
    return sumOfScales(squared, 1);
  }

  @Override
  public double slope(double squared, double correlation) {
    return -0.5 / LONGEST_SQUARED * sumOfScales(squared, 16);
  }

  /** Longest first, each term times a further factor. A 16th power saves an exponential. */
  private static double sumOfScales(double squared, double factor) {
    double term = Math.exp(-0.5 / LONGEST_SQUARED * squared);
    double weight = LONGEST_WEIGHT;
    double sum = 0;
    for (int k = 0; k < SCALES && term > 1e-18; k++) {
      sum += weight * term;
      weight *= factor * FALL;
      term *= term;
      term *= term;
      term *= term;
      term *= term;
    }
    return sum;
  }

  @Override
  public List<Term> mixture() {
    return IntStream.range(0, SCALES)
        .mapToObj(k -> new Term(LONGEST_WEIGHT * Math.pow(FALL, k), Math.pow(4, k + 1 - SCALES)))
        .toList();
  }
}
