package org.quadrille.engine.inputs;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.engine.registry.Lease;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.integration.Quantiles;
import org.quadrille.numerics.joint.CopulaBlock;
import org.quadrille.numerics.joint.PairCorrelation;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.SymmetricEigen;

/**
 * Turns a study's correlations into blocks of inputs under a copula, or refuses them with the
 * nearest that work.
 */
final class CorrelatedInputs {
  private static final List<String> KEY = List.of("correlation", "pairs");
  private static final int MOST_IN_BLOCK = 500;
  private static final int MOST_NAMED = 8;

  /**
   * A repaired matrix keeps this far from singular, so that it stays valid when its entries are
   * rounded.
   */
  private static final double LEAST_EIGENVALUE = 0.01;

  private final Correlation correlation;
  private final List<Input> inputs;
  private final List<Marginal> marginals;
  private final CopulaFamily family;
  private final Function<double[][], CopulaFamily.Copula> copulas;
  private final Map<Marginal, UnaryOperator<double[]>> measured = new HashMap<>();
  private final Map<List<Object>, Double> solved = new HashMap<>();

  private CorrelatedInputs(
      Correlation correlation,
      List<Input> inputs,
      List<Marginal> marginals,
      CopulaFamily family,
      Options options) {
    this.correlation = correlation;
    this.inputs = inputs;
    this.marginals = marginals;
    this.family = family;
    this.copulas = parameters -> family.copula(parameters, options);
  }

  /** The blocks among the inputs that vary. A constant is independent of everything. */
  static List<CopulaBlock> blocks(
      Study study, List<Input> inputs, List<Marginal> marginals, Lease lease) {
    if (study.correlation().isEmpty()) {
      return List.of();
    }
    Correlation correlation = study.correlation().get();
    List<String> key = List.of("correlation", "copula");
    CopulaFamily family = lease.get(CopulaFamily.class, correlation.copula().id(), key);
    Options options = Options.of(family.descriptor(), correlation.copula().options(), key);
    return new CorrelatedInputs(correlation, inputs, marginals, family, options).blocks();
  }

  private List<CopulaBlock> blocks() {
    Map<String, Integer> positions = new HashMap<>();
    inputs.forEach(input -> positions.put(input.name(), positions.size()));
    Map<List<Integer>, Double> stated = new HashMap<>();
    for (Correlation.Pair pair : correlation.pairs()) {
      Integer one = positions.get(pair.one());
      Integer other = positions.get(pair.other());
      if (one != null
          && other != null
          && inputs.get(one).varies()
          && inputs.get(other).varies()
          && (pair.value() != 0 || !family.zeroMeansIndependent())) {
        stated.put(List.of(Math.min(one, other), Math.max(one, other)), pair.value());
      }
    }
    List<List<Integer>> groups =
        family.zeroMeansIndependent() || stated.isEmpty()
            ? Components.of(stated.keySet())
            : List.of(stated.keySet().stream().flatMap(List::stream).distinct().sorted().toList());
    return groups.stream().map(members -> block(members, stated)).toList();
  }

  private CopulaBlock block(List<Integer> members, Map<List<Integer>, Double> stated) {
    int size = members.size();
    if (size > MOST_IN_BLOCK) {
      throw new InvalidStudyException(
          KEY,
          size
              + " inputs are joined by correlations, past the limit of "
              + MOST_IN_BLOCK
              + "; describe them by fewer, independent factors");
    }
    double[][] parameters = new double[size][size];
    for (int j = 0; j < size; j++) {
      parameters[j][j] = 1;
      for (int k = 0; k < j; k++) {
        double value = stated.getOrDefault(List.of(members.get(k), members.get(j)), 0.0);
        parameters[j][k] =
            value == 0 && family.zeroMeansIndependent()
                ? 0
                : parameter(members.get(k), members.get(j), value);
        parameters[k][j] = parameters[j][k];
      }
    }
    double[][] shifted = Matrices.copy(parameters);
    Matrices.addToDiagonal(shifted, -1e-9);
    if (Cholesky.of(shifted, Workers.SERIAL).isEmpty()) {
      throw contradiction(members, parameters);
    }
    return new CopulaBlock(
        members, members.stream().map(marginals::get).toList(), parameters, copulas);
  }

  private double parameter(int one, int other, double value) {
    if (correlation.measure() == Correlation.Measure.KENDALL) {
      return Math.max(
          -PairCorrelation.MOST, Math.min(PairCorrelation.MOST, family.parameterOfTau(value)));
    }
    return solved.computeIfAbsent(
        List.of(measured(one), measured(other), value),
        key ->
            pair(one, other).parameterOf(value).orElseThrow(() -> unattainable(one, other, value)));
  }

  private InvalidStudyException unattainable(int one, int other, double value) {
    double most = pair(one, other).at(Math.copySign(PairCorrelation.MOST, value));
    return new InvalidStudyException(
        KEY,
        String.format(
            Locale.ROOT,
            "the distributions of %s cannot have the correlation %s; the nearest that they can is %s, or give a rank correlation, with `measure = \"spearman\"`",
            Wording.list(List.of(inputs.get(one).name(), inputs.get(other).name())),
            value,
            (long) (1000 * most) / 1000.0));
  }

  private PairCorrelation pair(int one, int other) {
    return PairCorrelation.of(
        copulas,
        measured(one),
        measured(other),
        marginals.get(one).hasTies() || marginals.get(other).hasTies());
  }

  /** What the correlation is of, at normal scores: the input, or its rank. */
  private UnaryOperator<double[]> measured(int input) {
    Marginal marginal = marginals.get(input);
    if (correlation.measure() == Correlation.Measure.SPEARMAN) {
      return measured.computeIfAbsent(
          marginal.hasTies() ? marginal : Marginal.of(new Distribution.Uniform(0, 1)),
          PairCorrelation::ranks);
    } else if (!measured.containsKey(marginal) && marginal.hasHeavyTail()) {
      throw new InvalidStudyException(
          KEY,
          "the variance of "
              + Wording.quoted(inputs.get(input).name())
              + " is infinite, or nearly so, and it has no Pearson correlation; give a rank correlation, with `measure = \"spearman\"`");
    }
    return measured.computeIfAbsent(marginal, Quantiles::atScores);
  }

  /**
   * Rebonato and Jäckel, "The most general methodology for creating a valid correlation matrix".
   */
  private InvalidStudyException contradiction(List<Integer> members, double[][] parameters) {
    int size = members.size();
    SymmetricEigen eigen = SymmetricEigen.of(parameters);
    double[][] valid = new double[size][size];
    for (int k = 0; k < size; k++) {
      Matrices.addOuter(valid, Math.max(LEAST_EIGENVALUE, eigen.values()[k]), eigen.vectors()[k]);
    }
    ToDoubleFunction<int[]> nearest =
        at -> valid[at[1]][at[0]] / Math.sqrt(valid[at[0]][at[0]] * valid[at[1]][at[1]]);
    List<String> changed =
        IntStream.range(0, size)
            .boxed()
            .flatMap(j -> IntStream.range(j + 1, size).mapToObj(k -> new int[] {j, k}))
            .sorted(
                Comparator.comparingDouble(
                    at -> -Math.abs(nearest.applyAsDouble(at) - parameters[at[0]][at[1]])))
            .limit(MOST_NAMED)
            .map(at -> entry(members.get(at[0]), members.get(at[1]), nearest.applyAsDouble(at)))
            .toList();
    return new InvalidStudyException(
        KEY,
        "these correlations contradict each other: under this copula their matrix is not positive definite, and a pair that is not listed counts as 0. The nearest that work "
            + (size * (size - 1) / 2 > MOST_NAMED ? "differ most in " : "are ")
            + String.join(", ", changed));
  }

  /** A pair with a parameter of the copula, as a study states it. */
  private String entry(int one, int other, double parameter) {
    double value =
        correlation.measure() == Correlation.Measure.KENDALL
            ? 2 / Math.PI * Math.asin(parameter)
            : pair(one, other).at(parameter);
    String names = "\"" + inputs.get(one).name() + "\", \"" + inputs.get(other).name() + "\"";
    return String.format(Locale.ROOT, "[%s, %.3f]", names, value);
  }
}
