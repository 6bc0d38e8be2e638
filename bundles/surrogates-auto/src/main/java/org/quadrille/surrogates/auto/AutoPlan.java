package org.quadrille.surrogates.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;

/**
 * Fits the chaos expansion, and gives an output to a Gaussian process on a few directions where
 * that predicts clearly better. The design is the expansion's, whoever wins.
 */
record AutoPlan(Setup setup, SurrogatePlan chaos) implements SurrogatePlan {
  /** An expansion that misses less of the variance has sharper indices than any process. */
  private static final double GOOD_ENOUGH = 1e-4;

  /** From here on the expansion costs more than the search, so the search goes first. */
  private static final int MANY_INPUTS = 24;

  /** Both errors are noisy, and the expansion's indices are the sharper at an equal error. */
  private static final double HANDICAP = 1.5;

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
  public List<Surrogate> fit(Training training) {
    SearchBudget allowance =
        new SearchBudget(training.size(), setup.dimension(), training.laterRuns());
    int count = training.outputs().length;
    // Outputs that failed in different runs are fitted apart, and share the allowance.
    int affordable = (int) Math.ceil((double) allowance.outputs() * count / setup.outputs());
    if (affordable == 0
        || !setup.providers().ids(SurrogateFitter.class).contains(RidgeCandidate.ID)) {
      return chaos.fit(training);
    }
    List<RidgeCandidate> rivals =
        IntStream.range(0, count)
            .mapToObj(k -> new RidgeCandidate(setup, only(training, k), allowance.rank()))
            .toList();
    boolean[] isSettled = new boolean[count];
    Surrogate[] winners = new Surrogate[count];
    if (setup.dimension() >= MANY_INPUTS && affordable >= count) {
      setup
          .workers()
          .forEach(
              count,
              k ->
                  rivals
                      .get(k)
                      .ifUnbeatable()
                      .ifPresent(
                          fit -> {
                            winners[k] = fit;
                            isSettled[k] = true;
                          }));
    }
    int[] open = IntStream.range(0, count).filter(k -> !isSettled[k]).toArray();
    if (open.length == 0) {
      return List.of(winners);
    }
    List<Surrogate> expansions = chaos.fit(only(training, open));
    double[] errors = new double[count];
    for (int i = 0; i < open.length; i++) {
      winners[open[i]] = expansions.get(i);
      errors[open[i]] = MissedShare.outOfSample(expansions.get(i), training.outputs()[open[i]]);
    }
    List<Integer> contested = worst(errors, affordable);
    setup
        .workers()
        .forEach(
            contested.size(),
            c -> {
              int k = contested.get(c);
              winners[k] = winner(winners[k], errors[k], rivals.get(k), training, allowance.rank());
            });
    return List.of(winners);
  }

  private static Training only(Training training, int... outputs) {
    double[][] values =
        Arrays.stream(outputs).mapToObj(k -> training.outputs()[k]).toArray(double[][]::new);
    return new Training(training.inputs(), values, training.units(), training.laterRuns());
  }

  private static List<Integer> worst(double[] errors, int most) {
    return IntStream.range(0, errors.length)
        .filter(k -> errors[k] > GOOD_ENOUGH)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -errors[k]))
        .limit(most)
        .toList();
  }

  private Surrogate winner(
      Surrogate expansion, double error, RidgeCandidate rival, Training training, int rank) {
    return expansion
        .predictor()
        .filter(own -> new RidgeScreen(setup.inputs(), training.inputs()).admits(own, error, rank))
        .flatMap(own -> rival.ifBetterThan(error / HANDICAP))
        .orElse(expansion);
  }
}
