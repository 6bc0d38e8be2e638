package org.quadrille.calibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;

/**
 * The calibrated inputs. A point of the standard normal space gives their scores, and those their
 * values.
 *
 * @param columns each one's place among the inputs that vary
 * @param slopes how each score changes with the point; exact for a Gaussian copula
 */
record Priors(
    ExperimentContext context,
    int[] columns,
    List<Marginal> marginals,
    double[][] slopes,
    List<Block> blocks)
    implements Density {
  /** The emulator's cost and its need for runs grow too fast past this. */
  private static final int MOST = 50;

  /** A run on a prior's very edge stands at this score, so that its density is not nil. */
  private static final double EDGE = 6;

  /** The step of the point for the scores' slopes. */
  private static final double STEP = 1e-3;

  /** The normal distribution is tabulated this far out, in cells that are right to 1e-11. */
  private static final double REACH = 8;

  private static final int CELLS = 2048;

  private static final double[] CDF = tabulated(StandardNormal::cdf);
  private static final double[] RISES =
      tabulated(z -> StandardNormal.density(z) * 2 * REACH / CELLS);

  /** The rows of a joint prior must be so many for each of its columns. */
  private static final int ROWS_PER_COLUMN = 8;

  /** Parameters whose scores have the density of a table's rows, in place of the normal one. */
  record Block(int[] parameters, Mixture density) {}

  static Priors of(ExperimentContext context, Conditions conditions) {
    List<Input> all = context.setup().inputs();
    int[] columns =
        IntStream.range(0, all.size())
            .filter(j -> !conditions.inputs().contains(all.get(j)))
            .toArray();
    if (columns.length == 0 || columns.length > MOST) {
      throw new InvalidStudyException(
          List.of("inputs"),
          "from 1 to %s inputs can be calibrated, not %s; each that is neither constant nor a condition counts"
              .formatted(MOST, columns.length));
    }
    List<Input> inputs = IntStream.of(columns).mapToObj(all::get).toList();
    context.study().inputs().forEach(input -> check(context.study(), input, conditions));
    return new Priors(
        context,
        columns,
        inputs.stream().map(input -> Marginal.of(input.distribution())).toList(),
        scores(context, columns, Ellipsoid.unit(columns.length).axes()),
        blocks(inputs));
  }

  private static void check(Study study, Input input, Conditions conditions) {
    boolean isCondition = conditions.inputs().contains(input);
    boolean isCorrelated =
        study.correlation().stream()
            .flatMap(own -> own.pairs().stream())
            .anyMatch(pair -> List.of(pair.one(), pair.other()).contains(input.name()));
    if (isCorrelated && (isCondition || input.distribution() instanceof JointPrior)) {
      throw new InvalidStudyException(
          List.of("correlation"),
          "`" + input.name() + "` takes its values from a table; take it out of `[correlation]`");
    } else if (!isCondition && input.varies() && !input.categories().isEmpty()) {
      throw new InvalidStudyException(
          List.of("inputs", input.name()),
          "`%s` takes names, which have no mean; list it in `conditions`, or calibrate for each name and compare `log_evidence`"
              .formatted(input.name()));
    }
  }

  private static List<Block> blocks(List<Input> inputs) {
    Map<String, Map<Integer, double[]>> groups = new LinkedHashMap<>();
    for (int j = 0; j < inputs.size(); j++) {
      if (inputs.get(j).distribution() instanceof JointPrior column) {
        groups.computeIfAbsent(column.group(), key -> new TreeMap<>()).put(j, column.scores());
      }
    }
    return groups.values().stream().map(Priors::block).toList();
  }

  private static Block block(Map<Integer, double[]> scores) {
    if (scores.values().stream().map(column -> column.length).distinct().count() > 1) {
      throw new InvalidStudyException(
          List.of("inputs"), "joint inputs must each have one of `values` for every row");
    }
    // The rows at the ends give the ranges, and the others the density within them.
    double[][] rows =
        Stream.of(Matrices.transpose(scores.values().toArray(double[][]::new)))
            .filter(row -> Double.isFinite(Vectors.sum(row)))
            .toArray(double[][]::new);
    if (rows.length < ROWS_PER_COLUMN * scores.size()) {
      throw new InvalidStudyException(
          List.of("inputs"),
          "the joint inputs have too few rows to be a prior; state their distributions, and a `[correlation]`");
    }
    return new Block(scores.keySet().stream().mapToInt(j -> j).toArray(), Mixture.fitted(rows, 0));
  }

  int count() {
    return columns.length;
  }

  String name(int parameter) {
    return context.setup().inputs().get(columns[parameter]).name();
  }

  Marginal marginal(int parameter) {
    return marginals.get(parameter);
  }

  @Override
  public double at(double[] point, double @Nullable [] gradient) {
    double[] normal = point.clone();
    double sum = -count() * Math.log(2 * Math.PI) / 2;
    for (Block block : blocks) {
      double[] own = new double[block.parameters.length];
      sum +=
          block.density.at(Vectors.pick(point, block.parameters), gradient == null ? null : own)
              + own.length * Math.log(2 * Math.PI) / 2;
      for (int k = 0; k < own.length; k++) {
        normal[block.parameters[k]] = 0;
        if (gradient != null) {
          gradient[block.parameters[k]] = own[k];
        }
      }
    }
    if (gradient != null) {
      Vectors.addScaled(gradient, -1, normal);
    }
    return sum - Vectors.dot(normal, normal) / 2;
  }

  /** What turns a log density of the point into one of the values, but for a constant. */
  double logJacobian(double[] point) {
    double[] scores = scores(point);
    double sum = Vectors.dot(scores, scores) / 2;
    for (int j = 0; j < scores.length; j++) {
      sum += isLinear(j) ? 0 : Math.log(marginal(j).density(value(j, scores[j])));
    }
    if (context.study().correlation().stream()
        .allMatch(own -> own.copula().id().equals("gaussian"))) {
      return sum;
    }
    // Under any other copula, the scores are not linear in the point.
    double[][] moved =
        Rows.map(Ellipsoid.unit(count()).axes(), axis -> Vectors.plus(point, STEP, axis));
    double[][] changes = scores(context, columns, moved);
    Arrays.setAll(changes, j -> Vectors.minus(changes[j], scores[j]));
    return sum
        - Cholesky.of(Matrices.gram(changes, Workers.SERIAL), Workers.SERIAL)
            .map(factor -> factor.logDeterminant() / 2)
            .orElse(Double.NaN);
  }

  /** The values of a draw from the prior, for a standard normal point. */
  double[] draw(double[] normal) {
    double[] point = normal.clone();
    for (Block block : blocks) {
      double[] own =
          block.density.draw(
              new NormalStream(Double.doubleToLongBits(normal[block.parameters[0]])));
      IntStream.range(0, own.length).forEach(k -> point[block.parameters[k]] = own[k]);
    }
    return values(point);
  }

  double[] scores(double[] point) {
    if (context.study().correlation().isEmpty()) {
      return point;
    }
    return Matrices.transpose(scores(context, columns, new double[][] {point}))[0];
  }

  /** For each parameter, its scores at some points. */
  private static double[][] scores(ExperimentContext context, int[] columns, double[][] points) {
    double[][] all = new double[context.setup().dimension()][points.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < points.length; i++) {
        all[columns[j]][i] = points[i][j];
      }
    }
    return Rows.pick(context.normalScores(all), columns);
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
    return isLinear(parameter)
        ? Math.min(own.high(), own.low() + (own.high() - own.low()) * probability(score))
        : own.atScore(score);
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
    double[] found = IntStream.of(columns).mapToDouble(j -> point[j][0]).toArray();
    for (int j : blocks.stream().flatMapToInt(block -> IntStream.of(block.parameters)).toArray()) {
      double share = (values[j] - marginal(j).low()) / (marginal(j).high() - marginal(j).low());
      found[j] = Math.max(-EDGE, Math.min(EDGE, StandardNormal.quantile(share)));
    }
    return found;
  }

  /**
   * What the emulator sees of each parameter: its score, but a linear one's value, since the score
   * would bend a model that is straight.
   */
  double[] features(double[] point) {
    double[] scores = scores(point);
    double[] features = scores.clone();
    for (int j = 0; j < features.length; j++) {
      if (isLinear(j)) {
        features[j] = Math.sqrt(12) * (probability(scores[j]) - 0.5);
      } else if (marginals.get(j).isDiscrete()) {
        features[j] = marginals.get(j).score(value(j, scores[j]));
      }
    }
    return features;
  }

  /** How a feature changes with its score. */
  double featureSlope(int parameter, double score) {
    return isLinear(parameter) ? Math.sqrt(6 / Math.PI) * Math.exp(-score * score / 2) : 1;
  }

  /** Whether its value is linear in its score's probability. */
  private boolean isLinear(int parameter) {
    Distribution own = context.setup().inputs().get(columns[parameter]).distribution();
    return own instanceof Distribution.Uniform || own instanceof JointPrior;
  }

  private static double[] tabulated(DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, CELLS)
        .mapToDouble(k -> function.applyAsDouble(REACH * (2.0 * k / CELLS - 1)))
        .toArray();
  }

  /** The normal distribution by Hermite's cubics, which are thirty times as quick as its series. */
  private static double probability(double score) {
    double place = (Math.max(-REACH, Math.min(REACH, score)) / REACH + 1) * CELLS / 2;
    int cell = Math.min(CELLS - 1, (int) place);
    double t = place - cell;
    double rise = CDF[cell + 1] - CDF[cell];
    double bend = (1 - t) * (RISES[cell] - rise) + t * (rise - RISES[cell + 1]);
    return Math.min(1, CDF[cell] + t * (rise + (1 - t) * bend));
  }
}
