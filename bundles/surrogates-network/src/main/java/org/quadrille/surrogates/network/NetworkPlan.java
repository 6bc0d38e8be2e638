package org.quadrille.surrogates.network;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.Training;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.WeightedPlan;
import org.quadrille.numerics.work.Parallel;

/** One study's networks. */
record NetworkPlan(Setup setup, EnsembleLearner learner) implements WeightedPlan {
  static final int LEAST_RUNS = 16;

  @Override
  public int trainingLimit() {
    return 2048;
  }

  @Override
  public List<Surrogate> fit(Training training, double[] weights) {
    if (training.size() < LEAST_RUNS) {
      throw new InvalidStudyException(
          "`network` needs at least " + LEAST_RUNS + " successful runs, not " + training.size());
    }
    return Parallel.map(
        setup.workers(),
        training.outputs().length,
        k -> {
          double[] values = training.outputs()[k];
          return new NetworkSurrogate(
              setup,
              learner.learn(training.inputs(), values, setup.seed()),
              training,
              () -> validate(training, values).weighted(weights));
        });
  }

  /** Each fold is predicted by a smaller ensemble that is learnt without it, from the start. */
  private OutOfSample validate(Training training, double[] values) {
    Folds dealt = Folds.of(training.units(), training.size() > 512 ? 4 : 8);
    Folds folds =
        dealt.count() >= 4 ? dealt : Folds.of(IntStream.range(0, values.length).toArray(), 8);
    EnsembleLearner smaller =
        new EnsembleLearner(learner.inputs(), 3, learner.steps() * 2 / 3, learner.workers());
    double[] predictions =
        folds.predict(
            setup.workers(),
            fold -> {
              int[] kept = folds.kept(fold);
              return smaller
                  .learn(
                      Matrices.pick(training.inputs(), kept),
                      Vectors.pick(values, kept),
                      Seeds.derive(setup.seed(), -1L - fold))
                  .predict(Matrices.pick(training.inputs(), folds.held(fold)));
            });
    return OutOfSample.of(values, predictions, training.units());
  }
}
