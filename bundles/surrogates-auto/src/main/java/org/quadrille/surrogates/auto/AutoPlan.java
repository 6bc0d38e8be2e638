package org.quadrille.surrogates.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.work.Parallel;

/**
 * Fits the chaos expansion, and gives an output to a Gaussian process on a few directions, or to a
 * network, where that predicts clearly better. The design is the expansion's, whoever wins.
 */
record AutoPlan(Setup setup, SurrogatePlan chaos) implements SurrogatePlan {
  /** From here on the expansion costs more than the search for a ridge, so that goes first. */
  private static final int MANY_INPUTS = 24;

  /** A search is not begun that could reach under this share of the outputs that need it. */
  private static final double LEAST_REACH = 0.125;

  @Override
  public Set<Capability> capabilities() {
    return chaos.capabilities();
  }

  @Override
  public int trainingLimit() {
    return chaos.trainingLimit();
  }

  @Override
  public int folds() {
    return chaos.folds();
  }

  @Override
  public SurrogatePlan quick() {
    return chaos;
  }

  @Override
  public boolean usesWeights() {
    return true;
  }

  @Override
  public List<Surrogate> fit(Training training) {
    return fit(training, Vectors.filled(training.size(), 1));
  }

  @Override
  public List<Surrogate> fit(Training training, double[] weights) {
    SearchBudget budget =
        new SearchBudget(training.size(), setup.dimension(), training.laterRuns());
    int count = training.outputs().length;
    List<OutputRuns> runs =
        IntStream.range(0, count)
            .mapToObj(k -> new OutputRuns(setup, only(training, k), weights))
            .toList();
    List<RidgeCandidate> ridges =
        runs.stream().map(own -> new RidgeCandidate(own, budget.rank())).toList();
    boolean areRidgesFirst = setup.dimension() >= MANY_INPUTS && budget.ridges() >= setup.outputs();
    List<Optional<Surrogate>> settled =
        Parallel.map(
            setup.workers(),
            count,
            k -> areRidgesFirst ? ridges.get(k).ifUnbeatable() : Optional.empty());
    int[] open = IntStream.range(0, count).filter(k -> settled.get(k).isEmpty()).toArray();
    Iterator<Surrogate> expansions =
        (open.length == 0 ? List.<Surrogate>of() : chaos.fit(only(training, open), weights))
            .iterator();
    Surrogate[] fits =
        settled.stream().map(fit -> fit.orElseGet(expansions::next)).toArray(Surrogate[]::new);
    List<Surrogate> first = List.of(fits);
    improve(
        fits,
        worst(open, runs, fits, RidgeCandidate.GOOD_ENOUGH, budget.ridges()),
        k -> ridges.get(k).ifBetterThan(fits[k]));
    improve(
        fits,
        worst(open, runs, fits, NetworkCandidate.GOOD_ENOUGH, budget.networks()),
        k -> new NetworkCandidate(runs.get(k)).ifBetterThan(first.get(k), fits[k]));
    return List.of(fits);
  }

  private void improve(
      Surrogate[] fits, List<Integer> outputs, IntFunction<Optional<Surrogate>> better) {
    setup
        .workers()
        .forEach(
            outputs.size(),
            c -> better.apply(outputs.get(c)).ifPresent(fit -> fits[outputs.get(c)] = fit));
  }

  private static Training only(Training training, int... outputs) {
    double[][] values =
        Arrays.stream(outputs).mapToObj(k -> training.outputs()[k]).toArray(double[][]::new);
    return new Training(training.inputs(), values, training.units(), training.laterRuns());
  }

  /** Outputs that failed in different runs are fitted apart, and share what is affordable. */
  private List<Integer> worst(
      int[] open, List<OutputRuns> runs, Surrogate[] fits, double goodEnough, int affordable) {
    double[] errors = new double[fits.length];
    Arrays.stream(open).forEach(k -> errors[k] = runs.get(k).validation(fits[k]).unexplained());
    List<Integer> lacking =
        Arrays.stream(open)
            .filter(k -> errors[k] > goodEnough)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -errors[k]))
            .toList();
    double share = (double) affordable * fits.length / setup.outputs();
    return share < LEAST_REACH * lacking.size()
        ? List.of()
        : lacking.subList(0, (int) Math.min(lacking.size(), Math.ceil(share)));
  }
}
