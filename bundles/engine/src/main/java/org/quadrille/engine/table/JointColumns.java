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
 */
record JointColumns(Study study, List<RowBlock> rows, boolean estimated, List<Warning> warnings) {
  private static final String CODE = "dependent-inputs";

  /** A column of which the others predict more than this may be a result. */
  private static final double PREDICTED = 0.97;

  private static final int MOST_TERMS = 120;

  /** Whether the rows look like independent draws from the study's distributions. */
  boolean followTheStudy() {
    return warnings.isEmpty();
  }

  /**
   * Checks the columns against the study's distributions and against each other.
   *
   * @param sample the columns that vary, at independent rows in a random order
   * @param mayDepend whether the study's methods allow dependent inputs
   * @param guessed whether the distributions were guessed from these columns
   */
  static JointColumns of(
      Study study, Map<String, double[]> sample, Lease lease, boolean mayDepend, boolean guessed) {
    InputSpace space = InputSpace.of(study, lease);
    List<String> names = List.copyOf(sample.keySet());
    Map<String, Marginal> marginals = new HashMap<>();
    IntStream.range(0, names.size()).forEach(j -> marginals.put(names.get(j), space.marginal(j)));
    Map<String, String> faults = DistributionCheck.faults(sample, marginals);
    List<Warning> warnings = new ArrayList<>(DistributionCheck.warning(faults).stream().toList());
    if (space.isDependent()) {
      mismatch(space, sample).ifPresent(warnings::add);
      return new JointColumns(study, List.of(), false, warnings);
    }
    Optional<Dependence.Found> found = Dependence.of(sample);
    if (found.isEmpty() || !mayDepend) {
      found.ifPresent(
          own ->
              warnings.add(
                  new Warning(
                          CODE,
                          own.words()
                              + ". The chosen methods need independent inputs, so do not trust their indices, nor a surrogate's mean; leave `[method]` out to get Shapley effects, or leave a column out of the inputs (`--ignore`)")
                      .graded(Warning.Gravity.CAUTION, "the inputs depend on each other")));
      return new JointColumns(study, List.of(), false, warnings);
    }
    List<List<Integer>> blocks = Components.of(found.get().pairs());
    List<List<String>> named =
        blocks.stream().map(block -> block.stream().map(names::get).toList()).toList();
    boolean smooth =
        blocks.stream().flatMap(List::stream).noneMatch(j -> space.marginal(j).isDiscrete())
            && faults.isEmpty();
    Optional<Correlation> copula =
        smooth && named.stream().allMatch(block -> GaussianFit.holds(sample, block))
            ? GaussianFit.of(sample, named)
            : Optional.empty();
    if (guessed) {
      warnings.clear();
      predicted(sample, named).ifPresent(warnings::add);
    }
    warnings.add(
        new Warning(
            CODE,
            found.get().words()
                + ". Shapley effects therefore rank the inputs, "
                + (copula.isPresent()
                    ? "under a Gaussian copula that fits the rows"
                    : "and since no Gaussian copula with these distributions fits the rows, an input's neighbours among the rows stand for its dependence")));
    if (copula.isPresent()) {
      return new JointColumns(
          study.toBuilder().correlation(copula.get()).build(), List.of(), true, warnings);
    }
    // A column that follows no guessed distribution is its own, too.
    Stream<List<Integer>> misfits =
        IntStream.range(0, names.size())
            .filter(
                j ->
                    guessed
                        && faults.containsKey(names.get(j))
                        && blocks.stream().noneMatch(block -> block.contains(j)))
            .mapToObj(List::of);
    return new JointColumns(
        study,
        Stream.concat(blocks.stream(), misfits)
            .map(block -> rowBlock(block, space, sample))
            .toList(),
        true,
        warnings);
  }

  /** Warns if the columns still depend on each other once the stated correlation is taken out. */
  private static Optional<Warning> mismatch(InputSpace space, Map<String, double[]> sample) {
    List<String> names = List.copyOf(sample.keySet());
    double[][] white = space.toStandardNormal(sample.values().toArray(double[][]::new));
    Map<String, double[]> residuals = new LinkedHashMap<>();
    IntStream.range(0, names.size())
        .filter(j -> !space.marginal(j).isDiscrete())
        .forEach(j -> residuals.put(names.get(j), white[j]));
    return Dependence.of(residuals)
        .map(
            found ->
                new Warning(
                    "law-mismatch",
                    "the runs do not follow `[correlation]`; with it taken out, "
                        + found.words()
                        + ". A surrogate answers for the stated correlation, and an average for the runs"));
  }

  private static RowBlock rowBlock(
      List<Integer> block, InputSpace space, Map<String, double[]> sample) {
    boolean[] named = new boolean[block.size()];
    IntStream.range(0, named.length)
        .forEach(
            member ->
                named[member] = !space.varying().get(block.get(member)).categories().isEmpty());
    return RowBlock.of(
        block,
        block.stream().map(j -> sample.get(space.varying().get(j).name())).toArray(double[][]::new),
        named);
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
    return OutOfSample.of(
            target,
            IntStream.range(0, target.length)
                .mapToDouble(i -> target[i] - residuals[i] / (1 - leverages[i]))
                .toArray())
        .q2();
  }
}
