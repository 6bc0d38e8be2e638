package org.quadrille.surrogates.network;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Map;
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
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Folds;

/** Fits an ensemble of small neural networks, and says when {@code auto} should take it. */
@Component(service = {SurrogateFitter.class, AutoCandidate.class})
@ProviderId("network")
@ServiceProvider(value = SurrogateFitter.class, resolution = Resolution.OPTIONAL)
public final class NetworkFitter implements AutoCandidate {
  static final String ID = "network";

  /** The work of a step grows with the square of the inputs. */
  private static final int MOST_INPUTS = 64;

  /** A fit that misses less of the variance leaves too little to be worth some seconds. */
  private static final double GOOD_ENOUGH = 1e-3;

  /** About half a minute of one core: eight outputs of 10 inputs and 256 runs, or four of 1,024. */
  private static final double WORK = 1.2e6;

  /** Past this, the networks' weights far outnumber the runs. */
  private static final int MOST_INPUTS_FOR_AUTO = 24;

  /** As a control, a network must be integrated on many more points than there are runs. */
  private static final int MOST_LATER_RUNS = 1 << 16;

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

  /** A unit has some seven weights more than inputs. */
  @Override
  public int affordableOutputs(Setup setup, Training training) {
    int runs = training.size();
    int inputs = setup.dimension();
    boolean isWorthIt =
        inputs <= MOST_INPUTS_FOR_AUTO
            && runs >= 3 * inputs + 16
            && training.laterRuns() <= MOST_LATER_RUNS;
    return isWorthIt ? (int) Math.max(1, WORK / (runs / 2.0 + 384) / Math.pow(inputs + 7, 2)) : 0;
  }

  @Override
  public double goodEnough() {
    return GOOD_ENOUGH;
  }

  /**
   * The ensemble, if it beats the first fit and does not lose to the best so far. A small one is
   * first tried on a quarter of the runs, at a tenth of the cost, and mostly that decides.
   */
  @Override
  public Optional<Surrogate> challenge(Trial trial, Surrogate first, Surrogate best) {
    Folds folds = Folds.of(trial.training().units(), 4);
    int[] held = folds.held(0);
    Trial quarter = trial.subset(held);
    Optional<double[]> pilot =
        trial
            .subset(folds.kept(0))
            .fit(Map.of("members", 3, "steps", 80))
            .map(quarter::predictions);
    if (pilot.isEmpty()
        || quarter.prefers(Vectors.pick(trial.outOfSample(best), held), pilot.get())) {
      return Optional.empty();
    }
    boolean hasPilotWon =
        quarter.prefers(pilot.get(), Vectors.pick(trial.outOfSample(first), held));
    return trial
        .fit(Map.of())
        .filter(
            own -> hasPilotWon || trial.prefers(trial.outOfSample(own), trial.outOfSample(best)));
  }
}
