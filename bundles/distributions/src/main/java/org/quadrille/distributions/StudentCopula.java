package org.quadrille.distributions;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;

/** The dependence of a multivariate t, under which extremes come together. */
@Component(service = CopulaFamily.class)
@ProviderId("student")
@ServiceProvider(value = CopulaFamily.class, resolution = Resolution.OPTIONAL)
public final class StudentCopula implements CopulaFamily {
  private static final int MOST_TABLES = 512;

  /** A study asks for thousands of copulas with the same few degrees of freedom. */
  private final Map<Double, StudentScores> tables = new ConcurrentHashMap<>();

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "student", "a dependence under which extremes come together", StudentFamily.FREEDOM)
        .citing("Demarta and McNeil, The t copula and related copulas");
  }

  @Override
  public Copula copula(double[][] parameters, Options options) {
    double freedom = options.get(StudentFamily.FREEDOM);
    if (tables.size() > MOST_TABLES) {
      tables.clear();
    }
    return new Conditionals(
        LowerFactor.of(parameters),
        freedom,
        IntStream.range(0, parameters.length)
            .mapToObj(k -> tables.computeIfAbsent(freedom + k, StudentScores::of))
            .toList());
  }

  /**
   * Given k uncorrelated variables w, the next is a t with ν + k degrees of freedom, times √((ν +
   * |w|²) / (ν + k)).
   */
  private record Conditionals(LowerFactor factor, double freedom, List<StudentScores> scores)
      implements Copula {
    @Override
    public double[][] correlate(double[][] independent) {
      double[] squares = new double[independent[0].length];
      double[][] white = new double[independent.length][squares.length];
      for (int k = 0; k < white.length; k++) {
        for (int i = 0; i < squares.length; i++) {
          white[k][i] = scores.get(k).value(independent[k][i]) * spread(squares[i], k);
          squares[i] += white[k][i] * white[k][i];
        }
      }
      return mapped(factor.correlate(white), scores.get(0)::score);
    }

    @Override
    public double[][] decorrelate(double[][] dependent) {
      double[][] white = factor.decorrelate(mapped(dependent, scores.get(0)::value));
      double[] squares = new double[white[0].length];
      double[][] independent = new double[white.length][squares.length];
      for (int k = 0; k < white.length; k++) {
        for (int i = 0; i < squares.length; i++) {
          independent[k][i] = scores.get(k).score(white[k][i] / spread(squares[i], k));
          squares[i] += white[k][i] * white[k][i];
        }
      }
      return independent;
    }

    private double spread(double squares, int before) {
      return Math.sqrt((freedom + squares) / (freedom + before));
    }

    private static double[][] mapped(double[][] columns, DoubleUnaryOperator map) {
      return Arrays.stream(columns)
          .map(column -> Arrays.stream(column).map(map).toArray())
          .toArray(double[][]::new);
    }
  }
}
