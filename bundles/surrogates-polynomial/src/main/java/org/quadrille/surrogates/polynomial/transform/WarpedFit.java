package org.quadrille.surrogates.polynomial.transform;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.fit.Fit;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * Turns a fit of an output's shifted logarithm into a fit of the output, whose mean and indices are
 * the ones that were asked for.
 */
public record WarpedFit(Workers workers) {
  /** The squared error that pruning may add, as a share of the fit's own. */
  private static final double SPARED = 1e-4;

  /** The same for the grid's newest terms, which tell only a small part of what it lacks. */
  private static final double UNRESOLVED = 3e-6;

  /** An error of the grid does not average out over the runs; this much of it biases an index. */
  private static final double SYSTEMATIC = 0.02;

  /** No answer gains from a squared error under this share of the variance. */
  private static final double AMPLE = 1e-11;

  private static final int MOST_INNER_TERMS = 3000;
  private static final int MOST_TERMS = 8000;
  private static final int DEGREE = 24;

  /**
   * Expands the output again; nothing if that diverges, as it may in tails that no run reached.
   *
   * @param fitter writes out the fit of some values on that scale, given their residuals
   * @param leftOut that fit's residuals, which grow by what the second expansion loses
   */
  public Optional<Fit> unwarp(
      Scale scale, BiFunction<double[], double[], Fit> fitter, double[] values, double[] leftOut) {
    double[] images = scale.apply(values);
    double[] onScale = new double[images.length];
    Arrays.setAll(onScale, i -> leftOut[i] * scale.slopeAt(images[i]));
    Fit warped = fitter.apply(images, onScale);
    double error = Math.max(Vectors.dot(leftOut, leftOut) / values.length, AMPLE);
    double share = warped.meanSquaredError() / warped.expansion().variance();
    Expansion inner =
        warped
            .expansion()
            .pruned(MOST_INNER_TERMS, SPARED * Math.max(AMPLE, Math.min(error, share)));
    Runs runs = warped.runs().upTo(Math.max(DEGREE, warped.runs().mostDegree()));
    return new SparseGrid(inner, scale::invert, runs.mostDegree())
        .expand(UNRESOLVED * error, MOST_TERMS, workers)
        .map(
            outer -> {
              double[] fitted = outer.predict(runs.points());
              double[] lost = Vectors.minus(scale.invert(inner.predict(runs.points())), fitted);
              // Undoing a logarithm gives the median; as in Duan's smearing, the residuals make it
              // the mean.
              double bias = Vectors.dot(warped.influence().onMean(), Vectors.minus(values, fitted));
              double weight = 1 + SYSTEMATIC * lost.length;
              double[] residuals = leftOut.clone();
              Vectors.addScaled(residuals, Math.sqrt(weight), lost);
              return new Fit(
                  runs,
                  outer.rescaled(bias, 1).pruned(MOST_TERMS, SPARED * error),
                  residuals,
                  new LocalInfluence(
                      runs, warped, scale, warped.influence().meanSpread() * stretch(scale, outer)),
                  warped.details().with("output_warp", scale.warp().strength()));
            })
        .filter(fit -> Double.isFinite(fit.meanSquaredError()));
  }

  /** The root mean square of the output's slope by its image, which is linear in the output. */
  private static double stretch(Scale scale, Expansion output) {
    double atMean = 1 / scale.slopeAt(scale.apply(new double[] {output.mean()})[0]);
    return Math.hypot(atMean, scale.warp().strength() * Math.sqrt(output.variance()));
  }
}
