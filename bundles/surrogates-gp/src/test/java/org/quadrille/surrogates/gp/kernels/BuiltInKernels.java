package org.quadrille.surrogates.gp.kernels;

import java.util.List;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.provider.Providers;
import org.quadrille.surrogates.gp.regression.Kernel;

/** The built-in kernels, for tests that have no registry. */
public final class BuiltInKernels implements Providers {
  public static final Kernel SQUARED_EXPONENTIAL = Kernel.of(new SquaredExponential());
  public static final Kernel MULTISCALE = Kernel.of(new Multiscale());

  public static List<Kernel> all() {
    return List.of(SQUARED_EXPONENTIAL, MULTISCALE, Kernel.of(new Matern52()));
  }

  @Override
  public <P extends Provider> P get(Class<P> kind, String id) {
    return kind.cast(all().get(ids(kind).indexOf(id)).function());
  }

  @Override
  public List<String> ids(Class<? extends Provider> kind) {
    return all().stream().map(Kernel::id).toList();
  }
}
