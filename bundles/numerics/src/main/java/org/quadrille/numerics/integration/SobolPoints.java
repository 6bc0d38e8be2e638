package org.quadrille.numerics.integration;

import java.util.Map;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Providers;

/** Evenly spread points for a method's own use, whichever sampler the study has. */
public final class SobolPoints {
  private static final String SAMPLER = "sobol";

  private SobolPoints() {}

  public static boolean areInstalled(Providers providers) {
    return providers.ids(Sampler.class).contains(SAMPLER);
  }

  /** Scrambled Sobol' points; random ones where that sampler is not installed. */
  public static Design design(
      Providers providers, int dimension, long size, long seed, int replicates) {
    if (!areInstalled(providers)) {
      return new RandomDesign(dimension, size, seed);
    }
    Sampler sampler = providers.get(Sampler.class, SAMPLER);
    Options defaults = Options.of(sampler.descriptor(), Map.of());
    return sampler.design(new Sampler.Request(dimension, size, seed, replicates, defaults));
  }
}
