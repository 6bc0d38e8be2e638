package org.quadrille.surrogates.gp;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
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
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.surrogates.gp.learning.Rank;

/** Gaussian processes, on all inputs or on the few directions that matter. */
@Component(service = {SurrogateFitter.class, AutoCandidate.class})
@ProviderId("gp")
@ServiceProvider(value = SurrogateFitter.class, resolution = Resolution.OPTIONAL)
public final class GaussianProcessFitter implements AutoCandidate {
  static final String ID = "gp";

  /** The value of {@link #KERNEL} that leaves the choice to the fit. */
  static final String ANY_KERNEL = "auto";

  static final Option<String> KERNEL =
      Option.providerId("kernel", "how smooth the output is taken to be", "kernel")
          .withDefault(ANY_KERNEL);

  static final Option<Subspace> SUBSPACE =
      Option.of(
              "subspace",
              "fit on a few directions: how to find them, or a matrix with a row for each",
              "none, auto, lad, sir, save, or a matrix such as [[1, 0, 0], [0, 1, 2]]",
              either(List.of("none", "auto", "lad", "sir", "save"), Map.of("type", "array")),
              Subspace::read)
          .withDefault("none");

  static final Option<Rank> RANK =
      Option.of(
              "rank",
              "the number of directions, or the rule that chooses it",
              "a whole number from 1 on, or one of aic, bic, lrt",
              either(List.of("aic", "bic", "lrt"), Map.of("type", "integer")),
              GaussianProcessFitter::readRank)
          .withDefault("bic");

  static final Option<Integer> MAX_RANK =
      Option.integer("max_rank", "the most directions that the rule may choose", 1, 20)
          .withDefault(4);
  static final Option<Distributions> DISTRIBUTIONS =
      Option.oneOf("laws", "how inputs that are not normal enter the integral", Distributions.class)
          .withDefault(Distributions.QUANTILE);

  /** How the integral deals with inputs that are not normal. */
  enum Distributions {
    QUANTILE,
    REWEIGHT
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID,
            "a Gaussian process, for Bayesian Monte Carlo",
            KERNEL,
            SUBSPACE,
            RANK,
            MAX_RANK,
            DISTRIBUTIONS)
        .citing(
            "Cai, Xiong, Wang and Li, Control variates with a dimension reduced-Bayesian Monte"
                + " Carlo sampler");
  }

  @Override
  public SurrogatePlan plan(Setup setup) {
    return GaussianProcessPlan.of(setup);
  }

  @Override
  public Predictor restore(Data saved, List<Input> inputs, Providers providers) {
    return ProcessPredictor.restore(saved, inputs, providers);
  }

  private static Data either(List<String> words, Map<String, String> other) {
    return Data.EMPTY.with("anyOf", List.of(Map.of("enum", words), other));
  }

  private static Optional<Rank> readRank(Object value) {
    if (value instanceof Number number) {
      int rank = number.intValue();
      return rank >= 1 && rank == number.doubleValue()
          ? Optional.of(new Rank(rank, rank, Rank.Criterion.BIC))
          : Optional.empty();
    }
    return Arrays.stream(Rank.Criterion.values())
        .filter(criterion -> Option.word(criterion).equals(value))
        .findFirst()
        .map(criterion -> new Rank(1, Integer.MAX_VALUE, criterion));
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }

  @Override
  public int affordableOutputs(Setup setup, Training training) {
    return RidgeCandidate.affordableOutputs(
        training.size(), setup.dimension(), training.laterRuns());
  }

  @Override
  public Optional<Surrogate> challenge(Trial trial, Surrogate first, Surrogate best) {
    return new RidgeCandidate(trial).ifBetterThan(best);
  }

  @Override
  public Optional<Surrogate> unbeatable(Trial trial) {
    return new RidgeCandidate(trial).ifUnbeatable();
  }
}
