package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.model.Runs;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * The strong inputs, by forward selection of their normal scores and squares (Chen and Chen,
 * "Extended Bayesian information criteria for model selection with large model spaces").
 */
final class Screening {
  private static final int MOST_TERMS = 30;
  private static final int RUNS_PER_TERM = 4;

  /** A residual sum of squares under this share of the whole is round-off. */
  private static final double EXACT = 1e-20;

  private Screening() {}

  /** Their columns in rising order, with every input that depends on another. */
  static int[] strong(ExperimentContext context, List<Runs> told) {
    double[][] scores =
        context.toStandardNormal(Matrices.stack(told.stream().map(Runs::inputs).toList()));
    IntStream chosen =
        Arrays.stream(Matrices.stack(told.stream().map(LimitState.of(context)::margins).toList()))
            .flatMapToInt(margins -> selected(scores, margins));
    Set<String> correlated =
        context.study().correlation().stream()
            .flatMap(own -> own.pairs().stream())
            .flatMap(pair -> Stream.of(pair.one(), pair.other()))
            .collect(Collectors.toSet());
    List<Input> inputs = context.setup().inputs();
    IntStream dependent =
        IntStream.range(0, inputs.size())
            .filter(
                j ->
                    correlated.contains(inputs.get(j).name())
                        || Unseen.isDrawnAsRow(inputs.get(j)));
    return IntStream.concat(dependent, chosen).distinct().sorted().toArray();
  }

  private static IntStream selected(double[][] scores, double[] margins) {
    int[] rows =
        IntStream.range(0, margins.length).filter(i -> Double.isFinite(margins[i])).toArray();
    double[] values = Vectors.pick(margins, rows);
    List<double[]> terms = new ArrayList<>();
    for (double[] own : Matrices.pick(scores, rows)) {
      terms.addAll(List.of(centred(own), centred(Vectors.product(own, own))));
    }
    List<double[]> chosen = new ArrayList<>(List.of(Vectors.filled(rows.length, 1)));
    int[] order = new int[MOST_TERMS];
    double[] residuals = centred(values);
    double whole = Vectors.dot(residuals, residuals);
    int best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < Math.min(MOST_TERMS, rows.length / RUNS_PER_TERM); k++) {
      order[k] = likeliest(terms, residuals);
      chosen.add(terms.get(order[k]));
      residuals = LeastSquares.of(chosen.toArray(double[][]::new)).residuals(values);
      double unexplained = Math.max(EXACT, Vectors.dot(residuals, residuals) / whole);
      double criterion =
          rows.length * Math.log(unexplained)
              + k * (Math.log(rows.length) + 2 * Math.log(terms.size()));
      if (criterion < least) {
        least = criterion;
        best = k + 1;
      }
    }
    return Arrays.stream(order, 0, best).map(term -> term / 2);
  }

  private static int likeliest(List<double[]> terms, double[] residuals) {
    double[] gains =
        terms.stream()
            .mapToDouble(
                term -> Math.abs(Vectors.dot(term, residuals)) / (Vectors.norm(term) + EXACT))
            .toArray();
    return IntStream.range(0, gains.length)
        .boxed()
        .max(Comparator.comparingDouble(t -> gains[t]))
        .orElseThrow();
  }

  private static double[] centred(double[] values) {
    return Vectors.minus(values, Vectors.mean(values));
  }
}
