package org.quadrille.engine.measurements;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Figure;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Study;
import org.quadrille.formats.study.Empirical;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.fitting.Alternatives;
import org.quadrille.numerics.linear.Vectors;

/** Draws each fitted distribution over its measurements. */
public final class FitFigures {
  private static final int MOST_INPUTS = 12;
  private static final int DRAWS = 80;

  private FitFigures() {}

  /** The figures of the first inputs whose measurements are at hand. */
  public static List<Data> of(Study study) {
    List<Data> figures = new ArrayList<>();
    for (Input input : study.inputs()) {
      Measurements count = study.measurements().get(input.name());
      Distribution fit =
          input.distribution() instanceof Distribution.ZeroInflated mixed
              ? mixed.positive()
              : input.distribution();
      Distribution whole = fit instanceof Distribution.Truncated cut ? cut.whole() : fit;
      Optional<Distribution.Histogram> sample = study.sample(input.name()).histogram();
      boolean seen =
          sample.isPresent()
              || whole instanceof Distribution.Histogram
              || whole instanceof Empirical;
      if (count != null && seen && figures.size() < MOST_INPUTS) {
        Marginal marginal = Marginal.of(fit);
        Distribution.Histogram bins =
            sample.orElseGet(() -> Alternatives.typical(whole, marginal, count.count()));
        figures.add(
            figure(input, marginal, bins, Alternatives.draw(fit, count, sample, DRAWS, 1))
                .toData());
      }
    }
    return figures;
  }

  private static Figure figure(
      Input input, Marginal fit, Distribution.Histogram sample, List<DoubleUnaryOperator> others) {
    double total = sample.weights().stream().mapToDouble(weight -> weight).sum();
    double[] below =
        sample.weights().stream()
            .limit(sample.edges().size())
            .mapToDouble(weight -> weight / total)
            .toArray();
    Arrays.parallelPrefix(below, Double::sum);
    double reach = Math.max(3.1, -StandardNormal.quantile(0.1 / total));
    double[] scores = IntStream.rangeClosed(-40, 40).mapToDouble(k -> reach * k / 40).toArray();
    double[] tails = Arrays.stream(scores).map(z -> StandardNormal.cdf(-Math.abs(z))).toArray();
    double[] fitted = Arrays.stream(scores).map(fit::atScore).toArray();
    double width = fitted[80] - fitted[0];
    double[] widest = Arrays.stream(scores).map(z -> widest(others, z)).toArray();
    int[] shown =
        IntStream.range(0, scores.length)
            .filter(
                k -> Math.abs(widest[k] - fitted[k]) < width && !(widest[k] < 0 && fit.low() == 0))
            .toArray();
    return Figure.plot(
            "The distribution of " + input.name() + " over its measurements",
            "How likely a lower value is, left of the median, and a higher one, right of it. Past the outer dots, the tails are an extrapolation."
                + (input.distribution() instanceof Distribution.ZeroInflated
                    ? " The exact zeros are left out."
                    : ""),
            input.name(),
            "probability of a value further out")
        .curve("fitted", fitted, tails)
        .dots(
            "measured",
            sample.edges().stream().mapToDouble(edge -> edge).toArray(),
            Arrays.stream(below)
                .map(share -> Math.min(share, 1 - share) < 1e-9 ? 0 : Math.min(share, 1 - share))
                .toArray())
        .curve("widest that is plausible", Vectors.pick(widest, shown), Vectors.pick(tails, shown))
        .logarithmic();
  }

  private static double widest(List<DoubleUnaryOperator> others, double score) {
    double[] values =
        others.stream().mapToDouble(own -> own.applyAsDouble(score)).sorted().toArray();
    return values[score < 0 ? DRAWS / 40 : DRAWS - 1 - DRAWS / 40];
  }
}
