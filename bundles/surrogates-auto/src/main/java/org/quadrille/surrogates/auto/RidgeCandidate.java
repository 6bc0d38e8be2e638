package org.quadrille.surrogates.auto;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.validation.ModelSelection;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Lazy;

/** A Gaussian process on a few directions, for one output. It is fitted once, when first asked. */
final class RidgeCandidate {
  /** An expansion that misses less of the variance has sharper indices than any process. */
  static final double GOOD_ENOUGH = 1e-4;

  private static final double SHARP = 1e-3;

  /** An input whose total and first indices differ by less than this acts alone. */
  private static final double INTERACTS = 1e-6;

  private final OutputRuns runs;
  private final int rank;
  private final Lazy<Optional<Surrogate>> fit;

  RidgeCandidate(OutputRuns runs, int rank) {
    this.runs = runs;
    this.rank = rank;
    this.fit = new Lazy<>(() -> runs.fit("gp", Map.of("subspace", "auto", "max_rank", rank)));
  }

  /**
   * The process, if it beats an expansion. Most fail in sample, before the expensive validation.
   */
  Optional<Surrogate> ifBetterThan(Surrogate expansion) {
    OutOfSample current = runs.validation(expansion);
    RidgeScreen screen = new RidgeScreen(runs.setup().inputs(), runs.training().inputs());
    return expansion
        .predictor()
        .filter(own -> screen.admits(own, current.unexplained(), rank))
        .flatMap(own -> fit.get())
        .filter(own -> ModelSelection.prefers(runs.predictedBy(own), current))
        .filter(own -> ModelSelection.prefers(runs.validation(own), current));
  }

  /** The process, if it is sharp and has more interacting pairs than an expansion could learn. */
  Optional<Surrogate> ifUnbeatable() {
    return fit.get()
        .filter(own -> runs.predictedBy(own).unexplained() < SHARP)
        .filter(own -> runs.validation(own).unexplained() < SHARP)
        .filter(
            own ->
                own.varianceShares().map(this::interactingPairs).orElse(0L)
                    > runs.training().size() / 2);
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
        IntStream.range(0, runs.setup().dimension())
            .mapToObj(j -> new VarianceShares.Share(kind, List.of(j)))
            .toList());
  }
}
