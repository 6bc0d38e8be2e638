package org.quadrille.surrogates.network;

import java.util.Comparator;
import java.util.List;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.surrogates.network.training.Architecture;
import org.quadrille.surrogates.network.training.Trainer;

/**
 * Starts twice as many networks as are wanted, of several architectures, and finishes those with
 * the highest evidence (Jamieson and Talwalkar, "Non-stochastic best arm identification and
 * hyperparameter optimization").
 *
 * @param steps how many each member takes in all
 */
record EnsembleLearner(List<Input> inputs, int members, int steps, Workers workers) {
  private static final int FIRST_STEPS = 20;

  /** Nested ramps make minima and maxima, gates make regimes, and products curve their borders. */
  private static final List<Start> STARTS =
      List.of(
          new Start("pp/rrr/rr/g/g", false),
          new Start("p/rr/rr/g/g", true),
          new Start("pp/gg/gg/g", false),
          new Start("p/r/r/r/r/r/r", false),
          new Start("g/g/g/g/g", false),
          new Start("r/r/r/g/g", true));

  private record Start(String layers, boolean isLogarithmic) {}

  private record Candidate(
      Scaling scaling, Architecture architecture, Trainer trainer, double logJacobian) {
    double logEvidence() {
      return trainer.logEvidence() + logJacobian;
    }
  }

  Ensemble learn(double[][] x, double[] y, long seed) {
    Scaling linear = Scaling.linear(inputs, x, y);
    Scaling logarithmic = Scaling.logarithmic(inputs, x, y).orElse(linear);
    List<Candidate> started =
        Parallel.map(
            workers,
            2 * members,
            k -> {
              Start start = STARTS.get(k % STARTS.size());
              Scaling scaling = start.isLogarithmic ? logarithmic : linear;
              Architecture architecture = Architecture.of(start.layers, scaling.features().size());
              Trainer trainer =
                  new Trainer(
                      architecture,
                      Feature.at(scaling.features(), x),
                      scaling.standardise(y),
                      Seeds.derive(seed, k));
              trainer.train(Math.min(steps, FIRST_STEPS), workers);
              return new Candidate(scaling, architecture, trainer, scaling.logJacobian(y));
            });
    List<Candidate> best =
        started.stream()
            .sorted(Comparator.comparingDouble(candidate -> -candidate.logEvidence()))
            .toList();
    return new Ensemble(
        Parallel.map(
            workers,
            members,
            k -> {
              Candidate chosen = best.get(k);
              chosen.trainer.train(steps - FIRST_STEPS, workers);
              return new Ensemble.Member(
                  chosen.scaling, chosen.architecture, chosen.trainer.weights());
            }));
  }
}
