package org.quadrille.numerics.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;

/**
 * The standard deviation of the noise at each point. Its logarithm is linear in a few terms, found
 * by a gamma regression of the residuals' sizes with forward selection (Nelder and Lee,
 * "Generalized linear models for the analysis of Taguchi-type experiments"). Without evidence it is
 * constant.
 *
 * @param error the standard error of each term's weight
 * @param columns turns points into those that the terms were fitted on
 */
public record NoiseScale(
    double intercept,
    List<Term> terms,
    double[] weights,
    double error,
    UnaryOperator<double[][]> columns) {
  private static final int MOST_TERMS = 6;
  private static final int RUNS_PER_TERM = 12;
  private static final int ITERATIONS = 25;

  /**
   * A squared score must pass twice the logarithm of the candidates by this, for few false terms.
   */
  private static final double EVIDENCE = 3;

  /** Keeps the logarithm finite where the noise vanishes, as a share of its usual size. */
  private static final double FLOOR = 1e-3;

  /** The position that stands for the expected value among the inputs. */
  private static final int EXPECTED = -1;

  private enum Form {
    LINEAR,
    SQUARE,
    LOGARITHM,
    /** Whether a named input has the value {@code low}. */
    INDICATOR
  }

  /** A function of one input, standardised among the runs and constant beyond them. */
  record Term(int input, Form form, double low, double high, OutputScale scale) {
    static Term of(int input, Form form, double low, double high, double[] column) {
      return new Term(
          input,
          form,
          low,
          high,
          OutputScale.of(new Term(input, form, low, high, new OutputScale(0, 1)).at(column)));
    }

    double[] at(double[] column) {
      double[] values = new double[column.length];
      for (int i = 0; i < values.length; i++) {
        double x = Math.max(low, Math.min(high, column[i]));
        double centred = (x - (low + high) / 2) / (high - low);
        values[i] =
            switch (form) {
              case LINEAR -> centred;
              case SQUARE -> centred * centred;
              case LOGARITHM -> Math.log(x);
              case INDICATOR -> column[i] == low ? 1 : 0;
            };
      }
      return scale.standardise(values);
    }

    double[] at(double[][] points, double[] expected) {
      return at(input == EXPECTED ? expected : points[input]);
    }
  }

  /** The scale under which some residuals have a mean square of 1. */
  static NoiseScale fit(
      IntUnaryOperator categories, double[][] points, double[] expected, double[] residuals) {
    double usual = Arrays.stream(residuals).map(Math::abs).average().orElseThrow();
    double[] sizes = Arrays.stream(residuals).map(e -> Math.abs(e) / usual + FLOOR).toArray();
    List<Term> candidates = new ArrayList<>(candidates(EXPECTED, 0, expected));
    for (int j = 0; j < points.length; j++) {
      candidates.addAll(candidates(j, categories.applyAsInt(j), points[j]));
    }
    double needed = 2 * Math.log(Math.max(1, candidates.size())) + EVIDENCE;
    List<Term> terms = new ArrayList<>();
    List<double[]> columns = new ArrayList<>(List.of(Vectors.filled(sizes.length, 1)));
    while (true) {
      double[][] design = columns.toArray(double[][]::new);
      LeastSquares regression = LeastSquares.of(design);
      double[] weights = regress(regression, design, sizes);
      double[] excess = excess(design, weights, sizes);
      double dispersion = Vectors.dot(excess, excess) / sizes.length;
      Term best = null;
      double highest =
          terms.size() < Math.min(MOST_TERMS, sizes.length / RUNS_PER_TERM)
              ? needed
              : Double.POSITIVE_INFINITY;
      for (Term candidate : candidates) {
        double[] fresh = regression.residuals(candidate.at(points, expected));
        double score =
            Math.pow(Vectors.dot(fresh, excess), 2)
                / (dispersion * (Vectors.dot(fresh, fresh) + 1));
        best = score > highest ? candidate : best;
        highest = Math.max(highest, score);
      }
      if (best == null) {
        NoiseScale found =
            new NoiseScale(
                weights[0] + Math.log(usual),
                List.copyOf(terms),
                Arrays.copyOfRange(weights, 1, weights.length),
                Math.sqrt(dispersion / sizes.length),
                UnaryOperator.identity());
        return found.times(Vectors.norm(residuals) / Vectors.norm(found.at(points, expected)));
      }
      terms.add(best);
      columns.add(best.at(points, expected));
    }
  }

  private static List<Term> candidates(int input, int names, double[] column) {
    if (names > 0) {
      return IntStream.range(0, names)
          .mapToObj(name -> Term.of(input, Form.INDICATOR, name, name, column))
          .toList();
    }
    double[] sorted = DoubleStream.of(column).sorted().toArray();
    double low = sorted[0];
    double high = sorted[sorted.length - 1];
    if (!(high > low)) {
      return List.of();
    }
    List<Term> terms =
        new ArrayList<>(
            List.of(
                Term.of(input, Form.LINEAR, low, high, column),
                Term.of(input, Form.SQUARE, low, high, column)));
    // The noise of waits and counts grows as a power of their mean, which a fit may take below 0.
    double positive = Math.max(sorted[sorted.length / 20], FLOOR * high);
    if (sorted[sorted.length / 5] > 0 && positive < high) {
      terms.add(Term.of(input, Form.LOGARITHM, positive, high, column));
    }
    return terms;
  }

  /** Fisher scoring. With a logarithmic link every run has the same weight. */
  private static double[] regress(LeastSquares regression, double[][] design, double[] sizes) {
    double[] weights = regression.solve(DoubleStream.of(sizes).map(Math::log).toArray());
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] step = regression.solve(excess(design, weights, sizes));
      Vectors.addScaled(weights, 1 / Math.max(1, Vectors.norm(step)), step);
    }
    return weights;
  }

  private static double[] excess(double[][] design, double[] weights, double[] sizes) {
    double[] excess = Matrices.multiplyTransposed(design, weights);
    Arrays.setAll(excess, i -> sizes[i] * Math.exp(-excess[i]) - 1);
    return excess;
  }

  NoiseScale times(double factor) {
    return new NoiseScale(intercept + Math.log(factor), terms, weights, error, columns);
  }

  /** The standard deviation at some points, where the output has these expected values. */
  public double[] at(double[][] points, double[] expected) {
    double[] logarithms = Vectors.filled(expected.length, intercept);
    for (int k = 0; k < weights.length; k++) {
      Vectors.addScaled(logarithms, weights[k], terms.get(k).at(columns.apply(points), expected));
    }
    return DoubleStream.of(logarithms).map(Math::exp).toArray();
  }

  /** Its relative standard error there, beside that of its overall size. */
  double[] errors(double[][] points, double[] expected) {
    double[] squares = new double[expected.length];
    for (Term term : terms) {
      double[] values = term.at(columns.apply(points), expected);
      Vectors.addScaled(squares, 1, Vectors.product(values, values));
    }
    return DoubleStream.of(squares).map(sum -> error * Math.sqrt(sum)).toArray();
  }

  Data toData() {
    List<double[]> rows =
        IntStream.range(0, weights.length)
            .mapToObj(
                k -> {
                  Term term = terms.get(k);
                  return new double[] {
                    term.input,
                    List.of(Form.values()).indexOf(term.form),
                    term.low,
                    term.high,
                    term.scale.offset(),
                    term.scale.unit(),
                    weights[k]
                  };
                })
            .toList();
    return Data.EMPTY.with("intercept", intercept).with("error", error).with("terms", rows);
  }

  static NoiseScale of(Data data, int inputs) {
    double[][] rows = data.matrix("terms");
    List<Term> terms = new ArrayList<>();
    for (double[] row : rows) {
      if (row.length != 7
          || !(row[0] >= EXPECTED
              && row[0] < inputs
              && row[1] >= 0
              && row[1] < Form.values().length)) {
        throw new InvalidStudyException("the `terms` of the noise are damaged");
      }
      terms.add(
          new Term(
              (int) row[0],
              Form.values()[(int) row[1]],
              row[2],
              row[3],
              new OutputScale(row[4], row[5])));
    }
    return new NoiseScale(
        data.number("intercept"),
        terms,
        Stream.of(rows).mapToDouble(row -> row[6]).toArray(),
        data.number("error"),
        UnaryOperator.identity());
  }
}
