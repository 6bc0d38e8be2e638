package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.registry.Lease;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Runs that are fit to analyse, with all that the checks found.
 *
 * @param study in which an input that the table never varies is constant
 * @param inputs a column for each of the study's inputs
 * @param unit how many consecutive rows belong together
 * @param results NaN where a run failed
 * @param draws how many independent points the table has
 * @param sample the columns that vary, at some of those points and in a random order
 * @param wider the range of each input whose rows were kept beyond its support
 * @param repeats further runs at the same points
 */
record CheckedRuns(
    Study study,
    double[][] inputs,
    int unit,
    Map<String, double[]> results,
    int draws,
    Map<String, double[]> sample,
    Map<String, Distribution> wider,
    RunTable repeats,
    List<Warning> warnings) {
  private static final int MOST_JUDGED = 10_000;

  /**
   * Checks a table against a study's inputs. It takes the table's input columns away, so that a
   * large table is never held more than twice.
   *
   * @throws InvalidStudyException when no run is left
   */
  static CheckedRuns of(RunTable read, Study study, Lease lease) {
    Map<String, Distribution> distributions = new LinkedHashMap<>();
    Map<String, Marginal> marginals = new HashMap<>();
    for (Input input : study.inputs()) {
      distributions.put(input.name(), input.distribution());
      marginals.put(input.name(), InputSpace.marginalOf(input));
    }
    RunTable table = read.with(takeColumns(read, study), read.results());
    int[] complete = complete(table);
    int incomplete = table.size() - complete.length;
    Optional<Warning> missing = missingInputs(table, complete);
    // One variable holds each stage in turn, so that the stage before it can be collected.
    table = table.select(complete);
    // A question's method takes the runs into the standard normal space, which ends with the
    // supports.
    Map<String, Distribution> wider =
        study.questions().isEmpty() ? Support.wider(table, marginals) : Map.of();
    Map<String, Distribution> allowed = new HashMap<>(distributions);
    allowed.putAll(wider);
    table = Support.restrict(table, allowed);
    Arranged arranged =
        Arranged.of(
            table,
            mayRepeat(marginals.values(), table.size()),
            rows -> patternUnit(rows, study, lease));
    table = arranged.table();
    List<Warning> warnings = new ArrayList<>(table.warnings());
    warnings.addAll(fixConstants(table, distributions));
    Map<String, double[]> sample = sample(arranged);

    missing.ifPresent(warnings::add);
    if (incomplete > 0) {
      table = withFailed(table, incomplete);
    }
    Study checked = withDistributions(study, distributions);
    if (arranged.noisy() && !study.isStochastic()) {
      checked = checked.toBuilder().stochastic(true).build();
      warnings.add(
          new Warning(
              "noisy-model",
              "runs at the same point differ, so the model is noisy or an input is missing; it is taken as stochastic"));
    }
    return new CheckedRuns(
        checked,
        table.inputColumns(),
        arranged.unit(),
        table.results(),
        arranged.independent().length,
        sample,
        wider,
        arranged.repeats(),
        warnings);
  }

  /** The repeats as runs, if there are any. */
  Optional<Runs> furtherRuns() {
    double[][] outputs =
        repeats.outputs().stream().map(repeats.results()::get).toArray(double[][]::new);
    return Optional.of(new Runs(0, repeats.inputColumns(), outputs)).filter(own -> own.size() > 0);
  }

  /** How many rows belong together in the pattern that one of the study's analysers needs. */
  private static OptionalInt patternUnit(RunTable table, Study declared, Lease lease) {
    if (declared.sensitivities().isEmpty()) {
      return OptionalInt.empty();
    }
    Map<String, Distribution> distributions = new HashMap<>();
    fixConstants(table, distributions);
    Study study =
        withDistributions(declared, distributions).toBuilder()
            .correlation(null)
            .runs(table.size())
            .seed(1)
            .build();
    return lease.guard(
        () -> {
          InputSpace space = InputSpace.independent(study);
          Scope scope = new Scope(study, space, table.outputs().size(), lease, Workers.SERIAL);
          double[][] inputs = scope.inputs().withoutConstants(table.inputColumns());
          return study.sensitivities().stream()
              .map(named -> scope.choose(SensitivityAnalyser.class, named))
              .flatMap(analyser -> analyser.provider().recognise(analyser.setup(), inputs).stream())
              .mapToInt(pattern -> pattern.layout().runsPerUnit())
              .findFirst();
        });
  }

  private static Map<String, double[]> takeColumns(RunTable read, Study study) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    study.inputs().forEach(input -> columns.put(input.name(), column(read, input)));
    read.inputs().clear();
    return columns;
  }

  private static Optional<Warning> missingInputs(RunTable table, int[] complete) {
    int first = (int) IntStream.range(0, complete.length).takeWhile(i -> complete[i] == i).count();
    if (first == table.size()) {
      return Optional.empty();
    }
    String rows = Wording.count(table.size() - complete.length, "row");
    String where = " in which an input has no value (the first at " + table.place(first) + ")";
    return Optional.of(new Warning("missing-inputs", "counted as failed: " + rows + where));
  }

  /** The rows that have all their inputs; there must be one. */
  static int[] complete(RunTable table) {
    int[] complete = table.completeRows();
    if (complete.length == 0) {
      List<String> empty =
          table.inputs().entrySet().stream()
              .filter(column -> DoubleStream.of(column.getValue()).allMatch(Double::isNaN))
              .map(Map.Entry::getKey)
              .toList();
      throw new InvalidStudyException(
          table.name()
              + ": no row has a value for every input"
              + (empty.isEmpty() ? "" : "; there is none in " + Wording.list(empty)));
    }
    return complete;
  }

  /** Whether independent runs would meet at one point in more than one table in a hundred. */
  static boolean mayRepeat(Collection<Marginal> distributions, int rows) {
    double probability = 0.5 * rows * rows;
    for (Marginal marginal : distributions) {
      probability *=
          marginal.isDiscrete()
              ? IntStream.range(0, 16)
                      .mapToDouble(k -> marginal.density(marginal.quantile((k + 0.5) / 16)))
                      .sum()
                  / 16
              : marginal.low() == marginal.high() ? 1 : 0;
    }
    return probability > 0.01;
  }

  private static double[] column(RunTable table, Input input) {
    double[] values = table.inputs().get(input.name());
    if (values != null) {
      return values;
    } else if (input.distribution() instanceof Distribution.Constant constant) {
      return Vectors.filled(table.size(), constant.value());
    }
    throw new InvalidStudyException(
        List.of("inputs", input.name()),
        table.name() + " has no input " + Wording.quoted(input.name()));
  }

  /** Runs say nothing about an input that they never vary, so the answer is for its one value. */
  private static List<Warning> fixConstants(
      RunTable runs, Map<String, Distribution> distributions) {
    if (runs.inputs().values().stream().noneMatch(Column::varies)) {
      throw new InvalidStudyException(
          runs.name() + ": all usable rows are at one point; the inputs must differ between runs");
    }
    List<String> fixed = new ArrayList<>();
    List<String> listed = new ArrayList<>();
    for (Map.Entry<String, double[]> column : runs.inputs().entrySet()) {
      if (!Column.varies(column.getValue())) {
        Distribution declared =
            distributions.put(column.getKey(), new Distribution.Constant(column.getValue()[0]));
        if (!(declared instanceof Distribution.Constant)) {
          fixed.add(column.getKey());
          if (declared != null && Marginal.of(declared).isDiscrete()) {
            listed.add(column.getKey());
          }
        }
      }
    }
    List<Warning> warnings = new ArrayList<>();
    if (!fixed.isEmpty()) {
      warnings.add(
          new Warning(
              "constant-input",
              "the table never varies "
                  + Wording.list(fixed)
                  + ", so the answer holds at that one value only; an index of 0 does not mean that the input has no effect"));
    }
    if (!listed.isEmpty()) {
      warnings.add(
          new Warning(
              "unseen-value",
              "no run has the other values of "
                  + Wording.list(listed)
                  + ", so the answer leaves out what happens there; add runs at those values"));
    }
    return warnings;
  }

  /** The varying columns at some independent rows, in a random order. */
  private static Map<String, double[]> sample(Arranged arranged) {
    int[] some = Column.some(arranged.independent(), MOST_JUDGED);
    int[] rows = IntStream.of(Seeds.permutation(some.length, 2)).map(i -> some[i]).toArray();
    Map<String, double[]> sample = new LinkedHashMap<>(arranged.table().inputs());
    sample.values().removeIf(values -> !Column.varies(values));
    sample.replaceAll((name, values) -> Column.select(values, rows));
    return sample;
  }

  /** A failed run must stand somewhere; other runs' points suggest no cause that is not there. */
  private static RunTable withFailed(RunTable runs, int count) {
    int size = runs.size();
    int[] rows = new int[size + count];
    Arrays.setAll(rows, i -> i < size ? i : (int) Long.remainderUnsigned(Seeds.derive(3, i), size));
    RunTable longer = runs.select(rows);
    longer.results().values().forEach(values -> Arrays.fill(values, size, rows.length, Double.NaN));
    return longer;
  }

  private static Study withDistributions(Study study, Map<String, Distribution> distributions) {
    StudyBuilder other = study.toBuilder();
    for (Input input : study.inputs()) {
      Distribution used = distributions.getOrDefault(input.name(), input.distribution());
      if (!used.equals(input.distribution())) {
        other.replaceInput(input.name(), used);
      }
    }
    return other.build();
  }
}
