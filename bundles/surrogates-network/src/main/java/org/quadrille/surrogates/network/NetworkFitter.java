package org.quadrille.surrogates.network;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.AutoCandidate;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;

/** Fits an ensemble of small neural networks. */
@Component(service = {SurrogateFitter.class, AutoCandidate.class})
@ProviderId("network")
@ServiceProvider(value = SurrogateFitter.class, resolution = Resolution.OPTIONAL)
public final class NetworkFitter implements AutoCandidate {
  static final String ID = "network";

  /** The work of a step grows with the square of the inputs. */
  private static final int MOST_INPUTS = 64;

  private static final Option<Integer> MEMBERS =
      Option.integer("members", "how many networks the median is taken of", 3, 64).withDefault(7);
  private static final Option<Integer> STEPS =
      Option.integer("steps", "the Levenberg-Marquardt steps of each network", 10, 10_000)
          .withDefault(120);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID, "small neural networks, for kinks, fronts and jumps across inputs", MEMBERS, STEPS)
        .citing("MacKay, A practical Bayesian framework for backpropagation networks");
  }

  @Override
  public SurrogatePlan plan(Setup setup) {
    Options options = setup.options();
    if (setup.dimension() > MOST_INPUTS) {
      throw options.invalid(
          "`network` takes at most "
              + MOST_INPUTS
              + " inputs, not "
              + setup.dimension()
              + "; use `pce`");
    }
    if (setup.budget() < NetworkPlan.LEAST_RUNS) {
      throw options.invalid(
          "`network` needs at least " + NetworkPlan.LEAST_RUNS + " runs, not " + setup.budget());
    }
    return new NetworkPlan(
        setup,
        new EnsembleLearner(
            setup.inputs(), options.get(MEMBERS), options.get(STEPS), setup.workers()));
  }

  @Override
  public Predictor restore(Data saved, List<Input> inputs, Providers providers) {
    return SavedEnsemble.read(saved, inputs.size());
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }

  @Override
  public int affordableOutputs(Setup setup, Training training) {
    return NetworkCandidate.affordableOutputs(
        training.size(), setup.dimension(), training.laterRuns());
  }

  @Override
  public double goodEnough() {
    return NetworkCandidate.GOOD_ENOUGH;
  }

  @Override
  public Optional<Surrogate> challenge(Trial trial, Surrogate first, Surrogate best) {
    return NetworkCandidate.challenge(trial, first, best);
  }
}
