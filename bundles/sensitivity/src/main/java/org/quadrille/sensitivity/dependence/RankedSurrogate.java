package org.quadrille.sensitivity.dependence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * A surrogate as a stand-in for the order of the output's values, which is all that the measures
 * see. A fit can explain nearly all the variance and still scramble the small values of a skewed
 * output.
 *
 * @param plateaus the ranges of predictions that stand for one value which the model often gives
 * @param error that of its ranks out of sample, over their standard deviation
 */
record RankedSurrogate(Predictor predictor, List<Plateau> plateaus, double error) {
  /** A value that this share of the runs gave is one that the model often gives. */
  private static final double COMMON = 0.03;

  record Plateau(double from, double to) {}

  /** Nothing unless the surrogate predicts, and was checked on runs that it had not seen. */
  static Optional<RankedSurrogate> of(Evidence evidence) {
    Optional<Predictor> predictor = evidence.surrogate().flatMap(Surrogate::predictor);
    Optional<double[]> predictions =
        evidence.surrogate().flatMap(Surrogate::outOfSamplePredictions);
    if (predictor.isEmpty() || predictions.isEmpty() || evidence.fittedValues().isEmpty()) {
      return Optional.empty();
    }
    double[] values = evidence.fittedValues().get();
    List<Plateau> plateaus = plateaus(sorted(values), sorted(predictions.get()));
    double unexplained =
        OutOfSample.of(ranks(values), ranks(flattened(predictions.get(), plateaus))).unexplained();
    // Few runs have few ranks to get wrong, so a fit's error may not show in them.
    return Optional.of(
        new RankedSurrogate(
            predictor.get(),
            plateaus,
            Math.sqrt(Math.max(unexplained, Math.min(1 - evidence.q2(), 16.0 / values.length)))));
  }

  double[] predict(double[][] points) {
    return flattened(predictor.predict(points), plateaus);
  }

  /**
   * A fit wiggles where the model is flat, as at the 0 of max(0, x). As many predictions are made
   * equal as runs are.
   */
  private static List<Plateau> plateaus(double[] values, double[] predictions) {
    List<Plateau> plateaus = new ArrayList<>();
    int size = values.length;
    for (int start = 0, end = 0; start < size; start = end) {
      while (end < size && values[end] == values[start]) {
        end++;
      }
      if (end - start >= Math.max(3, COMMON * size)) {
        plateaus.add(
            new Plateau(
                start == 0
                    ? -Double.MAX_VALUE
                    : predictions[start - 1] / 2 + predictions[start] / 2,
                end == size ? Double.MAX_VALUE : predictions[end - 1] / 2 + predictions[end] / 2));
      }
    }
    return plateaus;
  }

  private static double[] flattened(double[] predictions, List<Plateau> plateaus) {
    double[] flat = predictions.clone();
    for (Plateau plateau : plateaus) {
      Arrays.setAll(
          flat,
          i ->
              predictions[i] >= plateau.from && predictions[i] < plateau.to
                  ? plateau.from
                  : flat[i]);
    }
    return flat;
  }

  /** Equal values get the middle of their ranks. */
  private static double[] ranks(double[] values) {
    Cells cells = Cells.of(values, values.length);
    double[] counts = new double[cells.count()];
    Arrays.stream(values).forEach(value -> counts[cells.of(value)]++);
    double[] ranks = CountTable.ranks(counts);
    return Arrays.stream(values).map(value -> ranks[cells.of(value)]).toArray();
  }

  private static double[] sorted(double[] values) {
    return Arrays.stream(values).sorted().toArray();
  }
}
