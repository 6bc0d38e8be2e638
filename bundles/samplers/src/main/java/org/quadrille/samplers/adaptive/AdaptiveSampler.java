package org.quadrille.samplers.adaptive;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.samplers.SobolSampler;

/** Starts with Sobol' points, and spends the other runs where the surrogate is unsure. */
@Component(service = Sampler.class)
@ProviderId("adaptive")
@ServiceProvider(value = Sampler.class, resolution = Resolution.OPTIONAL)
public final class AdaptiveSampler implements Sampler, AdaptiveMethod {
  static final Option<Integer> BATCH =
      Option.integer(
          "batch",
          "how many runs are chosen at a time; by default a quarter of those so far",
          1,
          4096);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "adaptive", "Sobol' points, and then runs where the surrogate is unsure", BATCH)
        .citing("Seung, Opper and Sompolinsky, Query by committee");
  }

  @Override
  public Design design(Request request) {
    Sampler sobol = new SobolSampler();
    return sobol.design(
        new Request(
            request.dimension(),
            request.budget(),
            request.seed(),
            request.replicates(),
            Options.of(sobol.descriptor(), Map.of())));
  }

  @Override
  public Experiment start(ExperimentContext context) {
    Options options = context.setup().options();
    int limit = context.surrogate().trainingLimit();
    if (limit == 0 || !context.surrogate().capabilities().contains(Capability.PREDICTION)) {
      throw options.invalid(
          "`adaptive` needs a surrogate that predicts; leave `surrogate` out, or choose another sampler");
    } else if (context.remaining() > limit) {
      throw options.invalid(
          "`adaptive` takes at most "
              + limit
              + " runs, which is all that the surrogate learns from; ask for fewer, or for plain Sobol' points");
    }
    return new AdaptiveExperiment(context, context.design(limit, context.setup().seed()));
  }
}
