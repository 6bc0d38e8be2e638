package org.quadrille.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * The calibrated inputs. A point of the standard normal space gives their scores, and those their
 * values.
 */
final class Priors {
  /** The emulator's cost and its need for runs grow too fast past this. */
  private static final int MOST = 50;

  /** A run on a prior's very edge stands at this score, so that its density is not nil. */
  private static final double EDGE = 6;

  /** The normal distribution is tabulated this far out, in cells that are right to 1e-11. */
  private static final double REACH = 8;

  private static final int CELLS = 2048;

  private final ExperimentContext context;
  private final int[] columns;
  private final List<Marginal> marginals;
  private final double[][] table;

  /** How each score changes with the point; exact for a Gaussian copula. */
  private final double[][] slopes;

  private Priors(
      ExperimentContext context,
      int[] columns,
      List<Marginal> marginals,
      double[][] table,
      double[][] slopes) {
    this.context = context;
    this.columns = columns;
    this.marginals = marginals;
    this.table = table;
    this.slopes = slopes;
  }

  static Priors of(ExperimentContext context, Conditions conditions) {
    List<Input> all = context.setup().inputs();
    int[] columns =
        IntStream.range(0, all.size())
            .filter(j -> !conditions.inputs().contains(all.get(j)))
            .toArray();
    if (columns.length == 0 || columns.length > MOST) {
      throw new InvalidStudyException(
          List.of("inputs"),
          "from 1 to "
              + MOST
              + " inputs can be calibrated, not "
              + columns.length
              + "; each that is neither constant nor a condition counts");
    }
    IntStream.of(columns).mapToObj(all::get).forEach(Priors::check);
    for (Correlation.Pair pair :
        context.study().correlation().map(Correlation::pairs).orElse(List.of())) {
      if (conditions.inputs().stream()
          .map(Input::name)
          .anyMatch(List.of(pair.one(), pair.other())::contains)) {
        throw new InvalidStudyException(
            List.of("correlation"),
            "a condition takes its values from the data; take it out of `[correlation]`");
      }
    }
    double[][] axes = new double[all.size()][columns.length];
    IntStream.range(0, columns.length).forEach(j -> axes[columns[j]][j] = 1);
    double[][] scores = context.normalScores(axes);
    double[] grid =
        IntStream.rangeClosed(0, CELLS).mapToDouble(k -> REACH * (2.0 * k / CELLS - 1)).toArray();
    return new Priors(
        context,
        columns,
        IntStream.of(columns).mapToObj(j -> Marginal.of(all.get(j).distribution())).toList(),
        new double[][] {
          DoubleStream.of(grid).map(StandardNormal::cdf).toArray(),
          DoubleStream.of(grid).map(z -> StandardNormal.density(z) * 2 * REACH / CELLS).toArray()
        },
        IntStream.of(columns).mapToObj(j -> scores[j]).toArray(double[][]::new));
  }

  private static void check(Input input) {
    List<String> key = List.of("inputs", input.name());
    if (!input.categories().isEmpty()) {
      throw new InvalidStudyException(
          key,
          "`"
              + input.name()
              + "` takes names, which have no mean; list it in `conditions`, or calibrate for each name and compare `log_evidence`");
    } else if (input.distribution() instanceof Distribution.Custom custom
        && custom.table().has("joint")) {
      throw new InvalidStudyException(
          key,
          "the rows of a joint input are too few to be a prior; calibrate on the earlier data too, or state distributions and a `[correlation]`");
    }
  }

  int count() {
    return columns.length;
  }

  /** A parameter's place among the inputs that vary. */
  int column(int parameter) {
    return columns[parameter];
  }

  String name(int parameter) {
    return context.setup().inputs().get(columns[parameter]).name();
  }

  Marginal marginal(int parameter) {
    return marginals.get(parameter);
  }

  double logDensity(double[] point) {
    return -(Vectors.dot(point, point) + count() * Math.log(2 * Math.PI)) / 2;
  }

  double[] scores(double[] point) {
    if (context.study().correlation().isEmpty()) {
      return point;
    }
    double[][] all = new double[context.setup().dimension()][1];
    IntStream.range(0, count()).forEach(j -> all[columns[j]][0] = point[j]);
    double[][] scores = context.normalScores(all);
    return IntStream.of(columns).mapToDouble(j -> scores[j][0]).toArray();
  }

  /** A gradient by the point, from one by the scores. */
  double[] byPoint(double[] byScores) {
    return Matrices.multiplyTransposed(slopes, byScores);
  }

  double[] values(double[] point) {
    double[] scores = scores(point);
    double[] values = new double[count()];
    Arrays.setAll(values, j -> value(j, scores[j]));
    return values;
  }

  double value(int parameter, double score) {
    Marginal own = marginals.get(parameter);
    return isUniform(parameter) ? own.quantile(probability(score)) : own.atScore(score);
  }

  boolean canGive(double[] values) {
    return IntStream.range(0, count()).allMatch(j -> marginals.get(j).canGive(values[j]));
  }

  /** The point of some values. */
  double[] point(double[] values) {
    double[][] all = context.fromStandardNormal(new double[context.setup().dimension()][1]);
    for (int j = 0; j < count(); j++) {
      Marginal own = marginals.get(j);
      boolean onEdge = !own.isDiscrete() && (values[j] <= own.low() || values[j] >= own.high());
      all[columns[j]][0] = onEdge ? own.atScore(values[j] <= own.low() ? -EDGE : EDGE) : values[j];
    }
    double[][] point = context.toStandardNormal(all);
    return IntStream.of(columns).mapToDouble(j -> point[j][0]).toArray();
  }

  /**
   * What the emulator sees of each parameter: its score, but a uniform one's value, since the score
   * would bend a model that is straight.
   */
  double[] features(double[] scores) {
    double[] features = scores.clone();
    for (int j = 0; j < features.length; j++) {
      if (isUniform(j)) {
        features[j] = Math.sqrt(12) * (probability(scores[j]) - 0.5);
      } else if (marginals.get(j).isDiscrete()) {
        features[j] = marginals.get(j).score(value(j, scores[j]));
      }
    }
    return features;
  }

  /** How a feature changes with its score. */
  double featureSlope(int parameter, double score) {
    return isUniform(parameter) ? Math.sqrt(6 / Math.PI) * Math.exp(-score * score / 2) : 1;
  }

  private boolean isUniform(int parameter) {
    return context.setup().inputs().get(columns[parameter]).distribution()
        instanceof Distribution.Uniform;
  }

  /** The normal distribution by Hermite's cubics, which are thirty times as quick as its series. */
  private double probability(double score) {
    double place = (Math.max(-REACH, Math.min(REACH, score)) / REACH + 1) * CELLS / 2;
    int cell = Math.min(CELLS - 1, (int) place);
    double t = place - cell;
    double rise = table[0][cell + 1] - table[0][cell];
    double bend = (1 - t) * (table[1][cell] - rise) + t * (rise - table[1][cell + 1]);
    return Math.min(1, table[0][cell] + t * (rise + (1 - t) * bend));
  }
}
