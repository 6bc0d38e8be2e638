package org.quadrille.surrogates.auto;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.Training;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Estimate;

/** A Gaussian process on a few directions, for one output. It is fitted once, when first asked. */
final class RidgeCandidate {
  static final String ID = "gp";

  private static final double SHARP = 1e-3;

  /** An input whose total and first indices differ by less than this acts alone. */
  private static final double INTERACTS = 1e-6;

  private final Setup setup;
  private final Training training;
  private final int rank;
  private boolean isTried;
  private @Nullable Surrogate fit;

  RidgeCandidate(Setup setup, Training training, int rank) {
    this.setup = setup;
    this.training = training;
    this.rank = rank;
  }

  /**
   * The fit, if it misses less than this share. Most fail in sample, before the expensive
   * validation.
   */
  Optional<Surrogate> ifBetterThan(double error) {
    double[] values = training.outputs()[0];
    return fit()
        .filter(own -> MissedShare.inSample(own, training.inputs(), values) < error)
        .filter(own -> MissedShare.outOfSample(own, values) < error);
  }

  /** The fit, if it is sharp and has more interacting pairs than an expansion could learn. */
  Optional<Surrogate> ifUnbeatable() {
    return ifBetterThan(SHARP)
        .filter(
            own ->
                own.varianceShares().map(this::interactingPairs).orElse(0L) > training.size() / 2);
  }

  private long interactingPairs(VarianceShares shares) {
    List<Estimate> first = indices(shares, VarianceShares.Kind.CLOSED);
    List<Estimate> total = indices(shares, VarianceShares.Kind.TOTAL);
    long inputs =
        IntStream.range(0, first.size())
            .filter(j -> Math.abs(total.get(j).value() - first.get(j).value()) > INTERACTS)
            .count();
    return inputs * (inputs - 1) / 2;
  }

  private List<Estimate> indices(VarianceShares shares, VarianceShares.Kind kind) {
    return shares.indices(
        IntStream.range(0, setup.dimension())
            .mapToObj(j -> new VarianceShares.Share(kind, List.of(j)))
            .toList());
  }

  private synchronized Optional<Surrogate> fit() {
    if (!isTried) {
      isTried = true;
      SurrogateFitter fitter = setup.providers().get(SurrogateFitter.class, ID);
      Options options =
          Options.of(fitter.descriptor(), Map.of("subspace", "auto", "max_rank", rank));
      // The process sees one output, and no runs but these.
      Setup alone =
          new Setup(
              setup.inputs(),
              setup.groups(),
              1,
              training.size(),
              setup.seed(),
              setup.confidence(),
              options,
              setup.providers(),
              setup.workers());
      try {
        fit = fitter.plan(alone).fit(training).get(0);
      } catch (InvalidStudyException cannotFit) {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(fit);
  }
}
