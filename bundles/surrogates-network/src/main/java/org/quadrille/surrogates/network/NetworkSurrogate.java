package org.quadrille.surrogates.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.Training;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.integration.JointDistribution;
import org.quadrille.numerics.integration.SurrogateIntegrals;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.work.Lazy;

/** One output's ensemble. It is validated and integrated only when that is asked for. */
final class NetworkSurrogate implements Surrogate {
  /** Evaluations for each integration, of all outputs together: about a second. */
  private static final double EVALUATIONS = 2.2e6;

  private static final double LEAST_EVALUATIONS = 3e5;

  private final Ensemble ensemble;
  private final Lazy<OutOfSample> validation;
  private final Lazy<SurrogateIntegrals> integrals;
  private final Lazy<Controls> controls;

  NetworkSurrogate(
      Setup setup, Ensemble ensemble, Training training, Supplier<OutOfSample> validate) {

    this.ensemble = ensemble;

    JointDistribution joint = JointDistribution.independent(setup.inputs());
    validation = new Lazy<>(validate);
    integrals =
        new Lazy<>(
            () ->
                new SurrogateIntegrals(
                    setup,
                    joint,
                    ensemble,
                    validation.get(),
                    Math.max(LEAST_EVALUATIONS, EVALUATIONS / setup.outputs()),
                    OptionalDouble.of(unseen(setup, training.size()))));
    // The error of the control's mean should be well under that of an average over the runs.
    double points = Math.min(2 * EVALUATIONS, 64.0 * (training.size() + training.laterRuns()));
    controls =
        new Lazy<>(
            () ->
                SurrogateIntegrals.asControl(
                    NetworkFitter.ID,
                    setup,
                    joint,
                    ensemble,
                    OutputScale.of(ensemble.predict(training.inputs())),
                    points));
  }

  /**
   * A model with regimes may have one more, such as a cut-out, in a tail that no run reached. This
   * is Jeffreys's estimate of the probability of what never occurred, for a jump of one standard
   * deviation.
   */
  private static double unseen(Setup setup, int runs) {
    boolean hasTails =
        setup.inputs().stream()
            .map(input -> Marginal.of(input.distribution()))
            .anyMatch(marginal -> Double.isInfinite(marginal.high() - marginal.low()));
    return hasTails ? 0.5 / (runs + 1) : 0;
  }

  @Override
  public String id() {
    return NetworkFitter.ID;
  }

  @Override
  public Optional<Predictor> predictor() {
    return Optional.of(ensemble);
  }

  @Override
  public Optional<Controls> controls() {
    return Optional.of(controls.get());
  }

  @Override
  public Optional<Estimate> integral() {
    return Optional.of(integrals.get().mean());
  }

  @Override
  public Optional<VarianceShares> varianceShares() {
    return Optional.of(integrals.get());
  }

  @Override
  public Optional<double[]> outOfSamplePredictions() {
    return Optional.of(validation.get().predictions());
  }

  @Override
  public Optional<double[]> mainEffect(int input, double[] values) {
    return Optional.of(integrals.get().mainEffect(input, values));
  }

  @Override
  public Data details() {
    List<Ensemble.Member> members = ensemble.members();
    long weights =
        members.stream()
                .flatMapToDouble(member -> Arrays.stream(member.weights()))
                .filter(weight -> weight != 0)
                .count()
            / members.size();
    return Data.EMPTY
        .with("members", members.size())
        .with("weights", weights)
        .with(
            "logarithmic_members",
            members.stream().filter(member -> member.scaling().sign() != 0).count())
        .with(
            Finding.SUMMARY,
            "The median of "
                + members.size()
                + " small neural networks, each with about "
                + weights
                + " weights.");
  }
}
