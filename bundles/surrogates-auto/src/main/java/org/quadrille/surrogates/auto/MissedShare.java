package org.quadrille.surrogates.auto;

import org.quadrille.api.method.Surrogate;

/** The share of the variance that a fit misses, 1 - Q². It is NaN where the fit cannot tell. */
final class MissedShare {
  private MissedShare() {}

  static double inSample(Surrogate fit, double[][] inputs, double[] values) {
    return fit.predictor()
        .map(predictor -> of(values, predictor.predict(inputs)))
        .orElse(Double.NaN);
  }

  static double outOfSample(Surrogate fit, double[] values) {
    return fit.outOfSamplePredictions()
        .map(predictions -> of(values, predictions))
        .orElse(Double.NaN);
  }

  /** It squares no huge or tiny number. */
  private static double of(double[] values, double[] predictions) {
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
