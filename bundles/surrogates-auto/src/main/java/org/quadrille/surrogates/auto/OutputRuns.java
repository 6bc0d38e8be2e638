package org.quadrille.surrogates.auto;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Options;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * The runs of one output, on which its candidates are fitted and compared.
 *
 * @param weights as in {@link SurrogatePlan#fit(Training, double[])}
 */
record OutputRuns(Setup setup, Training training, double[] weights) {
  double[] values() {
    return training.outputs()[0];
  }

  OutputRuns subset(int[] rows) {
    return new OutputRuns(
        setup,
        new Training(
            Matrices.pick(training.inputs(), rows),
            Matrices.pick(training.outputs(), rows),
            Arrays.stream(rows).map(row -> training.units()[row]).toArray(),
            training.laterRuns()),
        Vectors.pick(weights, rows));
  }

  /** Nothing if that surrogate is not installed, or cannot fit these runs. */
  Optional<Surrogate> fit(String id, Map<String, ?> options) {
    if (!setup.providers().ids(SurrogateFitter.class).contains(id)) {
      return Optional.empty();
    }
    SurrogateFitter fitter = setup.providers().get(SurrogateFitter.class, id);
    try {
      // The fitter sees one output, and no runs but these.
      Setup alone =
          new Setup(
              setup.inputs(),
              setup.groups(),
              1,
              training.size(),
              setup.seed(),
              setup.confidence(),
              Options.of(fitter.descriptor(), options),
              setup.providers(),
              setup.workers());
      return Optional.of(fitter.plan(alone).fit(training, weights).get(0));
    } catch (InvalidStudyException cannotFit) {
      return Optional.empty();
    }
  }

  OutOfSample beside(double[] predictions) {
    return OutOfSample.of(values(), predictions, training.units()).weighted(weights);
  }

  /** These runs beside a fit's out-of-sample predictions, which are NaN if it has none. */
  OutOfSample validation(Surrogate fit) {
    return beside(fit.outOfSamplePredictions().orElse(Vectors.filled(training.size(), Double.NaN)));
  }

  /** These runs beside the fit's own values there. */
  OutOfSample predictedBy(Surrogate fit) {
    return beside(
        fit.predictor()
            .map(own -> own.predict(training.inputs()))
            .orElse(Vectors.filled(training.size(), Double.NaN)));
  }
}
