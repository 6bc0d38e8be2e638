package org.quadrille.numerics.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;

/**
 * Gives a surrogate a column of 0 and 1 for each name of a named input, so that it sees no order
 * among them. Two names need no coding.
 */
public record CategoryCoding(List<Input> inputs) {
  private static final String KEY = "coded_categories";

  /** Whether any input has more than two names. */
  public boolean isNeeded() {
    return inputs.stream().anyMatch(CategoryCoding::isCoded);
  }

  /** The inputs that the surrogate sees. */
  public List<Input> coded() {
    List<Input> coded = new ArrayList<>();
    for (Input input : inputs) {
      if (!isCoded(input)) {
        coded.add(input);
        continue;
      }
      Marginal marginal = Marginal.of(input.distribution());
      for (int position : positions(input)) {
        double share = marginal.density(position);
        coded.add(
            new Input(
                input.name() + "=" + input.categories().get(position),
                new Distribution.Choice(List.of(0.0, 1.0), List.of(1 - share, share))));
      }
    }
    return coded;
  }

  /** A predictor of the coded inputs, as one of the inputs themselves. */
  public Predictor decoded(Predictor inner) {
    UnaryOperator<double[][]> code = coder();
    return !isNeeded()
        ? inner
        : new Predictor() {
          @Override
          public double[] predict(double[][] points) {
            return inner.predict(code.apply(points));
          }

          @Override
          public Optional<double[]> standardDeviations(double[][] points) {
            return inner.standardDeviations(code.apply(points));
          }

          @Override
          public Data save() {
            return Data.EMPTY.with(KEY, inner.save());
          }
        };
  }

  /** Restores what a predictor saved, whether its inputs were coded or not. */
  public Predictor restore(SurrogateFitter fitter, Data saved, Providers providers) {
    return saved.has(KEY)
        ? decoded(fitter.restore(saved.table(KEY), coded(), providers))
        : fitter.restore(saved, inputs, providers);
  }

  /** Turns the inputs' columns into the coded ones. */
  public UnaryOperator<double[][]> coder() {
    int[][] positions =
        inputs.stream()
            .map(input -> isCoded(input) ? positions(input) : new int[0])
            .toArray(int[][]::new);
    return points -> {
      List<double[]> coded = new ArrayList<>();
      for (int j = 0; j < points.length; j++) {
        if (positions[j].length == 0) {
          coded.add(points[j]);
        }
        for (int position : positions[j]) {
          coded.add(Arrays.stream(points[j]).map(value -> value == position ? 1 : 0).toArray());
        }
      }
      return coded.toArray(double[][]::new);
    };
  }

  private static boolean isCoded(Input input) {
    return input.categories().size() > 2;
  }

  /** The names that can occur, in alphabetical order, so that the study's order changes nothing. */
  private static int[] positions(Input input) {
    Marginal marginal = Marginal.of(input.distribution());
    return IntStream.range(0, input.categories().size())
        .filter(marginal::canGive)
        .boxed()
        .sorted(Comparator.comparing(input.categories()::get))
        .mapToInt(position -> position)
        .toArray();
  }
}
