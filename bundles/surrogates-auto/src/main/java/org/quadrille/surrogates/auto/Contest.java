package org.quadrille.surrogates.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Options;

/**
 * Fits the chaos expansion, and gives an output to a Gaussian process on a few directions where
 * that predicts clearly better. The design is the expansion's, whoever wins.
 */
record Contest(Setup setup, SurrogatePlan chaos) implements SurrogatePlan {
  private static final String RIVAL = "gp";

  /** An expansion that misses less of the variance than this leaves nothing worth winning. */
  private static final double GOOD_ENOUGH = 1e-5;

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
    List<Surrogate> fits = chaos.fit(training);
    Allowance allowance = new Allowance(training.size(), setup.dimension(), training.laterRuns());
    // Outputs that failed in different runs are fitted apart, and share the allowance.
    int affordable = (int) Math.ceil((double) allowance.outputs() * fits.size() / setup.outputs());
    if (affordable == 0 || !setup.providers().ids(SurrogateFitter.class).contains(RIVAL)) {
      return fits;
    }
    double[] errors =
        IntStream.range(0, fits.size())
            .mapToDouble(k -> outOfSampleError(fits.get(k), training.outputs()[k]))
            .toArray();
    List<Integer> contested =
        IntStream.range(0, fits.size())
            .filter(k -> errors[k] > GOOD_ENOUGH)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -errors[k]))
            .limit(affordable)
            .toList();
    List<Surrogate> winners = new ArrayList<>(fits);
    Surrogate[] chosen = new Surrogate[contested.size()];
    setup
        .workers()
        .forEach(
            chosen.length,
            c -> {
              int k = contested.get(c);
              Training own =
                  new Training(
                      training.inputs(),
                      new double[][] {training.outputs()[k]},
                      training.units(),
                      training.laterRuns());
              chosen[c] = winner(fits.get(k), errors[k], own, allowance.rank());
            });
    IntStream.range(0, chosen.length).forEach(c -> winners.set(contested.get(c), chosen[c]));
    return winners;
  }

  /** Each test is dearer than the one before, and most rivals fall at the first. */
  private Surrogate winner(Surrogate expansion, double error, Training training, int rank) {
    double[] values = training.outputs()[0];
    double target = error / HANDICAP;
    return expansion
        .predictor()
        .filter(own -> new RidgeScreen(setup.inputs(), training.inputs()).admits(own, error, rank))
        .flatMap(own -> rival(training, rank))
        .filter(rival -> inSampleError(rival, training) < target)
        .filter(rival -> outOfSampleError(rival, values) < target)
        .orElse(expansion);
  }

  private Optional<Surrogate> rival(Training training, int rank) {
    SurrogateFitter fitter = setup.providers().get(SurrogateFitter.class, RIVAL);
    Options options = Options.of(fitter.descriptor(), Map.of("subspace", "auto", "max_rank", rank));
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
      return Optional.of(fitter.plan(alone).fit(training).get(0));
    } catch (InvalidStudyException cannotFit) {
      return Optional.empty();
    }
  }

  private static double inSampleError(Surrogate fit, Training training) {
    return fit.predictor()
        .map(predictor -> missedShare(training.outputs()[0], predictor.predict(training.inputs())))
        .orElse(Double.NaN);
  }

  private static double outOfSampleError(Surrogate fit, double[] values) {
    return fit.outOfSamplePredictions()
        .map(predictions -> missedShare(values, predictions))
        .orElse(Double.NaN);
  }

  /** 1 - Q², without squaring a huge or a tiny number. */
  private static double missedShare(double[] values, double[] predictions) {
    double mean = 0;
    double unit = 0;
    for (double value : values) {
      mean += (value - values[0]) / values.length;
      unit = Math.max(unit, Math.abs(value - values[0]));
    }
    double missed = 0;
    double spread = 0;
    for (int i = 0; i < values.length; i++) {
      double error = (values[i] - predictions[i]) / unit;
      double deviation = (values[i] - values[0] - mean) / unit;
      missed += error * error;
      spread += deviation * deviation;
    }
    return missed / spread;
  }
}
