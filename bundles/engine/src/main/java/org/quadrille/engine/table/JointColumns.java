package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Study;
import org.quadrille.engine.inputs.Components;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.registry.Lease;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.joint.RowBlock;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * How a table's input columns go together, for the analysis.
 *
 * @param study with a correlation, if a Gaussian copula fits the rows
 * @param rows the blocks that are drawn from the rows themselves, where it does not
 * @param estimated whether the dependence was taken from the rows
 * @param followTheStudy whether the rows look like independent draws from the study's distributions
 */
record JointColumns(
    Study study,
    List<RowBlock> rows,
    boolean estimated,
    boolean followTheStudy,
    List<Warning> warnings) {
  private static final String CODE = "dependent-inputs";
  private static final String WRONG_GUESS = "the runs do not follow the guessed distributions";

  /** A column of which the others predict more than this may be a result. */
  private static final double PREDICTED = 0.97;

  private static final int MOST_TERMS = 120;

  /**
   * Checks the columns against distributions that were stated. Those hold however the rows lie, but
   * for shares with a fixed sum, whose rows tell nothing of any other sum.
   *
   * @param sample the columns that vary, at independent rows in a random order
   * @param mayDepend whether the study's methods allow dependent inputs
   */
  static JointColumns stated(
      Study study, Map<String, double[]> sample, Lease lease, boolean mayDepend) {
    InputSpace space = InputSpace.of(study, lease);
    List<Constraint> sums =
        mayDepend && !space.isDependent()
            ? Constraint.of(sample).stream().filter(Constraint::isSum).toList()
            : List.of();
    Map<String, double[]> free = new LinkedHashMap<>(sample);
    sums.forEach(sum -> free.keySet().removeAll(sum.members()));
    List<Warning> warnings = new ArrayList<>();
    DistributionCheck.warning(DistributionCheck.faults(free, marginals(space)))
        .or(() -> unstated(space, sample, free.keySet()))
        .ifPresent(warnings::add);
    boolean follow = warnings.isEmpty();
    for (Constraint sum : sums) {
      String message =
          sum.words()
              + ", which independent distributions cannot do. The answer keeps that, so it takes these inputs from the rows, and Shapley effects rank them";
      warnings.add(caution(CODE, message, "a fixed sum overrules some distributions"));
    }
    List<RowBlock> rows =
        blocks(pairs(sums), sample).stream().map(block -> rowBlock(block, space, sample)).toList();
    return new JointColumns(study, rows, !sums.isEmpty(), follow, warnings);
  }

  /**
   * The same for distributions that were guessed from these columns, so that their dependence is
   * too.
   */
  static JointColumns guessed(
      Study study, Map<String, double[]> sample, Lease lease, boolean mayDepend) {
    InputSpace space = InputSpace.of(study, lease);
    Map<String, String> faults = DistributionCheck.faults(sample, marginals(space));
    List<Warning> warnings = new ArrayList<>();
    DistributionCheck.warning(faults)
        .ifPresent(own -> warnings.add(own.graded(Warning.Gravity.CAUTION, WRONG_GUESS)));
    if (space.isDependent()) {
      unstated(space, sample, sample.keySet()).ifPresent(warnings::add);
      return new JointColumns(study, List.of(), false, warnings.isEmpty(), warnings);
    }
    List<Constraint> constraints = Constraint.of(sample);
    Map<String, double[]> free = new LinkedHashMap<>(sample);
    constraints.stream().filter(Constraint::isSum).forEach(sum -> free.remove(sum.last()));
    Optional<Dependence.Found> found = Dependence.of(free);
    List<List<String>> pairs = new ArrayList<>(pairs(constraints));
    List<List<String>> tied = blocks(pairs, sample);
    found.ifPresent(own -> pairs.addAll(own.pairs()));
    List<List<String>> blocks = blocks(pairs, sample);
    if (blocks.isEmpty()) {
      return new JointColumns(study, List.of(), false, warnings.isEmpty(), warnings);
    }
    String words =
        Stream.concat(
                constraints.stream().map(Constraint::words),
                found.filter(own -> !blocks.equals(tied)).map(Dependence.Found::words).stream())
            .collect(Collectors.joining("; "));
    if (!mayDepend) {
      String message =
          words
              + ". The chosen methods need independent inputs, so do not trust their indices, nor a surrogate's mean; leave `[method]` out to get Shapley effects, or leave a column out of the inputs (`--ignore`)";
      warnings.add(caution(CODE, message, "the inputs depend on each other"));
      return new JointColumns(study, List.of(), false, false, warnings);
    }
    Optional<Correlation> copula =
        constraints.isEmpty() && faults.isEmpty()
            ? copula(space, sample, blocks)
            : Optional.empty();
    warnings.clear();
    predicted(free, blocks).ifPresent(warnings::add);
    warnings.add(
        new Warning(
            CODE,
            words
                + ". Shapley effects therefore rank the inputs, "
                + (copula.isPresent()
                    ? "under a Gaussian copula that fits the rows"
                    : "and since no Gaussian copula with these distributions fits the rows, an input's neighbours among the rows stand for its dependence")));
    if (copula.isPresent()) {
      return new JointColumns(
          study.toBuilder().correlation(copula.get()).build(), List.of(), true, false, warnings);
    }
    // A column that follows no guessed distribution is its own, too.
    Stream<List<String>> misfits =
        faults.keySet().stream()
            .filter(name -> blocks.stream().noneMatch(block -> block.contains(name)))
            .map(List::of);
    List<RowBlock> rows =
        Stream.concat(blocks.stream(), misfits).map(own -> rowBlock(own, space, sample)).toList();
    return new JointColumns(study, rows, true, false, warnings);
  }

  /** A Gaussian copula of continuous columns, if one fits every block. */
  private static Optional<Correlation> copula(
      InputSpace space, Map<String, double[]> sample, List<List<String>> blocks) {
    boolean fits =
        blocks.stream()
                .flatMap(List::stream)
                .map(marginals(space)::get)
                .noneMatch(Marginal::isDiscrete)
            && blocks.stream().allMatch(block -> GaussianFit.holds(sample, block));
    return fits ? GaussianFit.of(sample, blocks) : Optional.empty();
  }

  private static Map<String, Marginal> marginals(InputSpace space) {
    Map<String, Marginal> marginals = new HashMap<>();
    IntStream.range(0, space.varying().size())
        .forEach(j -> marginals.put(space.name(j), space.marginal(j)));
    return marginals;
  }

  private static List<List<String>> pairs(List<Constraint> constraints) {
    return constraints.stream()
        .flatMap(own -> own.members().stream().map(name -> List.of(name, own.last())))
        .toList();
  }

  /** The sets of columns that chains of pairs join. */
  static List<List<String>> blocks(List<List<String>> pairs, Map<String, double[]> sample) {
    List<String> names = List.copyOf(sample.keySet());
    return Components.of(
            pairs.stream().map(pair -> pair.stream().map(names::indexOf).toList()).toList())
        .stream()
        .map(block -> block.stream().map(names::get).toList())
        .toList();
  }

  /** Warns if some columns depend on each other once any stated correlation is taken out. */
  private static Optional<Warning> unstated(
      InputSpace space, Map<String, double[]> sample, Set<String> judged) {
    List<String> names = List.copyOf(sample.keySet());
    double[][] columns = sample.values().toArray(double[][]::new);
    double[][] white = space.isDependent() ? space.toStandardNormal(columns) : columns;
    Map<String, double[]> residuals = new LinkedHashMap<>();
    IntStream.range(0, names.size())
        .filter(j -> judged.contains(names.get(j)) && !space.isDrawnFromRows(j))
        .filter(j -> !space.isDependent() || !space.marginal(j).isDiscrete())
        .forEach(j -> residuals.put(names.get(j), white[j]));
    String where =
        space.isDependent() ? "with `[correlation]` taken out of the rows, " : "in the rows, ";
    String advice =
        ". The answer is for the inputs as they were stated; if this dependence is real, state it in `[correlation]`";
    String cause = "the rows show a dependence that was not stated";
    return Dependence.of(residuals)
        .map(found -> caution(DistributionCheck.CODE, where + found.words() + advice, cause));
  }

  private static Warning caution(String code, String message, String cause) {
    return new Warning(code, message).graded(Warning.Gravity.CAUTION, cause);
  }

  private static RowBlock rowBlock(
      List<String> members, InputSpace space, Map<String, double[]> sample) {
    List<Integer> block = members.stream().map(List.copyOf(sample.keySet())::indexOf).toList();
    boolean[] named = new boolean[block.size()];
    for (int k = 0; k < named.length; k++) {
      named[k] = !space.varying().get(block.get(k)).categories().isEmpty();
    }
    return RowBlock.of(block, members.stream().map(sample::get).toArray(double[][]::new), named);
  }

  /** Points out the dependent columns that a quadratic in the others predicts. */
  private static Optional<Warning> predicted(
      Map<String, double[]> sample, List<List<String>> blocks) {
    Map<String, double[]> columns = new LinkedHashMap<>(sample);
    columns.replaceAll(
        (name, values) ->
            Dependence.standardised(Arrays.copyOf(values, Math.min(500, values.length))));
    Map<String, Double> fits = new LinkedHashMap<>();
    blocks.stream()
        .flatMap(List::stream)
        .filter(columns::containsKey)
        .limit(columns.size() < MOST_TERMS ? 30 : 0)
        .forEach(name -> fits.put(name, predictedShare(name, columns)));
    List<String> results =
        fits.entrySet().stream()
            .filter(fit -> fit.getValue() > PREDICTED)
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(Map.Entry::getKey)
            .toList();
    return results.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                "suspect-inputs",
                Wording.quoted(results.get(0))
                    + " may be a result, and no input: the other columns predict it"
                    + (results.size() > 1
                        ? ", and likewise " + Wording.list(results.subList(1, results.size()))
                        : "")
                    + ". Leave each result out with `--ignore`, or name it with `--output`"));
  }

  private static double predictedShare(String name, Map<String, double[]> columns) {
    double[] target = Objects.requireNonNull(columns.get(name));
    List<double[]> others =
        columns.entrySet().stream()
            .filter(column -> !column.getKey().equals(name))
            .map(Map.Entry::getValue)
            .toList();
    List<double[]> terms = new ArrayList<>(others);
    terms.add(Vectors.filled(target.length, 1));
    int size = others.size();
    for (int j = 0;
        (size + 1) * (size + 2) / 2 <= Math.min(MOST_TERMS, target.length / 2) && j < size;
        j++) {
      for (int k = j; k < size; k++) {
        terms.add(Vectors.product(others.get(j), others.get(k)));
      }
    }
    LeastSquares fit = LeastSquares.of(terms.toArray(double[][]::new));
    double[] residuals = fit.residuals(target);
    double[] leverages = fit.leverages();
    Arrays.setAll(residuals, i -> residuals[i] / (1 - leverages[i]));
    return OutOfSample.of(target, Vectors.minus(target, residuals)).q2();
  }
}
