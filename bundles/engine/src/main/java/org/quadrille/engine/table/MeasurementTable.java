package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Table;
import org.quadrille.engine.measurements.ColumnFit;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.study.DistributionSource.Request;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.study.StudyData;
import org.quadrille.formats.study.StudyText;
import org.quadrille.formats.table.MeasuredColumn;
import org.quadrille.formats.table.MeasuredTable;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.fitting.Fit;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * Writes an input for each column of measurements, and a correlation for those that move together.
 */
public final class MeasurementTable {
  private static final int RUNNERS_UP = 3;
  private static final int MOST_GROUPS = 200;

  /**
   * A correlation is given when independent columns would show one as large in fewer than this
   * share of tables.
   */
  private static final double FALSE_ALARM = 0.05;

  private final StringBuilder text = new StringBuilder();
  private final StringBuilder dependence = new StringBuilder();
  private final List<Correlation.Pair> pairs = new ArrayList<>();
  private final Request request;
  private final boolean asked;
  private int inputs;

  private MeasurementTable(Request request, boolean asked) {
    this.request = request;
    this.asked = asked;
  }

  /**
   * The {@code [inputs]} and {@code [correlation]} of some columns, or of all, as TOML with
   * comments.
   */
  public static String fit(Table given, List<String> wanted) {
    MeasurementTable fit =
        new MeasurementTable(
            new Request(Optional.empty(), given.missing(), List.of(), Optional.empty()),
            !wanted.isEmpty());
    MeasuredTable table = read(given, wanted.stream().distinct().toList());
    table.warnings().forEach(warning -> comment(fit.text, warning.message()));
    Optional<MeasuredColumn> by = given.groups().map(name -> label(table, name));
    List<MeasuredColumn> measured = table.columns().stream().filter(fit::isMeasured).toList();
    // A table in long format has one column of values, and names their quantities in another.
    if (by.isEmpty() && measured.stream().filter(MeasuredColumn::holdsNumbers).count() == 1) {
      by =
          measured.stream()
              .flatMap(column -> ColumnFit.quantities(table, column, fit.request).stream())
              .findFirst();
    }
    fit.text.append("[inputs]\n");
    MeasuredTable kept = new MeasuredTable(table.name(), measured, table.labels(), List.of());
    by.ifPresentOrElse(label -> fit.groups(kept, label), () -> fit.inputs(kept, ""));
    if (fit.inputs == 0) {
      throw new InvalidStudyException(
          "the table has no column of at least "
              + Measurements.LEAST
              + " measurements; add more, or name one with `--column`");
    }
    fit.text.append(fit.dependence.isEmpty() ? "" : "\n").append(fit.dependence);
    if (!fit.pairs.isEmpty()) {
      Data correlation = StudyData.correlation(GaussianFit.spearman(fit.pairs));
      fit.text.append(StudyText.of(Data.EMPTY.with("correlation", correlation)));
    }
    return fit.text.toString();
  }

  private static MeasuredTable read(Table table, List<String> wanted) {
    List<String> missing = table.missing().orElse(List.of());
    if (table.file().isPresent()) {
      List<String> names =
          wanted.isEmpty()
              ? wanted
              : Stream.concat(wanted.stream(), table.groups().stream()).toList();
      return MeasuredTable.read(table.file().get(), names, missing, Map.of());
    }
    return new MeasuredTable(
        "the table",
        (wanted.isEmpty() ? table.columns().keySet() : wanted)
            .stream().map(name -> inMemory(table, name)).toList(),
        table.categories().keySet().stream().map(name -> inMemory(table, name)).toList(),
        List.of());
  }

  private static MeasuredColumn inMemory(Table table, String name) {
    List<String> names = table.categories().getOrDefault(name, List.of());
    List<Double> codes =
        MeasuredTable.numbersAmong(names.isEmpty() ? table.missing().orElse(List.of()) : List.of());
    return MeasuredColumn.of(
        name,
        Arrays.stream(TableColumns.column(table, name))
            .map(x -> codes.contains(x) ? Double.NaN : x)
            .toArray(),
        names);
  }

  private static MeasuredColumn label(MeasuredTable table, String name) {
    List<MeasuredColumn> all =
        Stream.concat(table.columns().stream(), table.labels().stream()).toList();
    for (MeasuredColumn column : all) {
      int values = column.texts().size();
      if (column.name().equalsIgnoreCase(name) && values > 0 && values <= MOST_GROUPS) {
        return column;
      }
    }
    throw new InvalidStudyException(
        "`--by` needs a column with up to "
            + MOST_GROUPS
            + " different values, and "
            + Wording.quoted(name)
            + " is none; the table has "
            + Wording.list(all.stream().map(MeasuredColumn::name).distinct().toList()));
  }

  private boolean isMeasured(MeasuredColumn column) {
    double[] values = column.values();
    String why = "";
    if (!column.holdsNumbers()) {
      why = ColumnFit.holdsNames(column) ? "" : "holds neither numbers nor a few names that recur";
    } else if (Arrays.stream(values).filter(Double::isFinite).count() < Measurements.LEAST) {
      why = "has fewer than " + Measurements.LEAST + " measurements";
    } else if (ColumnFit.holdsOnlyCode(column)
        && request.missing().filter(List::isEmpty).isEmpty()) {
      why = "holds only what looks like a code for a gap";
    } else if (IntStream.range(0, values.length).allMatch(row -> values[row] == values[0] + row)) {
      why = "counts the rows";
    }
    if (!why.isEmpty() && !asked) {
      comment(text, Wording.quoted(column.name()) + " is left out: it " + why + ".");
    }
    return why.isEmpty() || asked;
  }

  private void groups(MeasuredTable table, MeasuredColumn label) {
    List<MeasuredColumn> columns =
        table.columns().stream()
            .filter(column -> column.holdsNumbers() && !column.name().equals(label.name()))
            .toList();
    MeasuredTable numbers = new MeasuredTable(table.name(), columns, table.labels(), List.of());
    for (int group = -1; group < label.texts().size(); group++) {
      int position = group;
      int[] rows =
          IntStream.range(0, label.positions().length)
              .filter(row -> label.positions()[row] == position)
              .toArray();
      String name = group < 0 ? "" : label.texts().get(group);
      String which =
          Wording.count(rows.length, "row")
              + " where "
              + Wording.quoted(label.name())
              + " is "
              + (group < 0 ? "empty" : Wording.quoted(name));
      if (group >= 0 && rows.length >= Measurements.LEAST) {
        comment(text, "The " + which + ":");
        inputs(numbers.select(rows), name);
      } else if (rows.length > 0) {
        comment(text, "Left out: " + which + ".");
      }
    }
  }

  private void inputs(MeasuredTable table, String group) {
    Map<String, double[]> numeric = new LinkedHashMap<>();
    for (MeasuredColumn column : table.columns()) {
      String name = group.isEmpty() ? column.name() : column.name() + "_" + group;
      name = table.columns().size() == 1 && group.matches("\\p{L}\\D+") ? group : name;
      ColumnFit fit = ColumnFit.of(table, column, request);
      describe(fit);
      Distribution distribution = fit.input().distribution();
      Data keys = DistributionTables.toData(distribution);
      keys = column.unit().isEmpty() ? keys : keys.with("unit", column.unit());
      keys =
          distribution instanceof Distribution.Constant
              ? keys
              : StudyData.withMeasurements(keys, fit.input());
      text.append(StudyText.entry(name, keys.asMap())).append('\n');
      inputs++;
      if (column.holdsNumbers()) {
        numeric.put(name, fit.values());
      }
    }
    if (numeric.size() > 1) {
      correlation(numeric);
    }
  }

  /** Says what became of the cells and how well the family fits, and names the next best. */
  private void describe(ColumnFit fit) {
    List<Fit> fits = fit.fits();
    comment(
        text,
        fit.account()
            + (fits.isEmpty() || fits.get(0).rejected()
                ? "."
                : String.format(
                    Locale.ROOT,
                    ". Anderson-Darling %.2f: the fit is not rejected.",
                    fits.get(0).distance())));
    fit.input()
        .sample()
        .warnings()
        .forEach(warning -> comment(text, "Note: " + warning.message() + "."));
    for (Fit other :
        fits.stream()
            .skip(1)
            .filter(each -> isRival(each, fits.get(0)))
            .limit(RUNNERS_UP)
            .toList()) {
      comment(
          text,
          String.format(
              Locale.ROOT,
              "  or %s: AIC %+.1f, Anderson-Darling %.2f",
              StudyText.brief(other.distribution()),
              other.score() - fits.get(0).score(),
              other.distance()));
    }
  }

  /** A shift that gains nothing runs off towards infinity, and only imitates the normal family. */
  private static boolean isRival(Fit other, Fit chosen) {
    return !other.rejected()
        && (other.score() < chosen.score() + 4
            || !(other.distribution() instanceof Distribution.Shifted));
  }

  private void correlation(Map<String, double[]> numeric) {
    int size = numeric.values().iterator().next().length;
    int[] rows =
        IntStream.range(0, size)
            .filter(
                row -> numeric.values().stream().allMatch(column -> Double.isFinite(column[row])))
            .limit(10_000)
            .toArray();
    numeric.replaceAll((name, column) -> Column.select(column, rows));
    numeric.values().removeIf(column -> !Column.varies(column));
    List<String> names = List.copyOf(numeric.keySet());
    if (names.size() < 2 || rows.length < Measurements.LEAST) {
      return;
    }
    double least =
        Math.tanh(
            CriticalValues.normal(1 - FALSE_ALARM * 2 / names.size() / (names.size() - 1))
                / Math.sqrt(rows.length - 3));
    List<List<String>> linked = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      for (String other : names.subList(j + 1, names.size())) {
        List<String> pair = List.of(names.get(j), other);
        Optional<Correlation> own = GaussianFit.of(numeric, List.of(pair));
        if (own.isEmpty() || Math.abs(own.get().pairs().get(0).value()) > least) {
          linked.add(pair);
        }
      }
    }
    List<List<String>> blocks = JointColumns.blocks(linked, numeric);
    Optional<Correlation> correlation = GaussianFit.of(numeric, blocks);
    comment(
        dependence,
        correlation.isEmpty()
            ? "Some of these columns follow from the others, so no correlation describes them; work those out in the model."
            : String.format(
                Locale.ROOT,
                "From %d rows. A rank correlation under %.2f could be a coincidence, and is left out unless others join its two inputs.",
                rows.length,
                least));
    if (!blocks.stream().allMatch(block -> GaussianFit.holds(numeric, block))
        || (blocks.isEmpty() && Dependence.of(numeric).isPresent())) {
      comment(
          dependence,
          "The columns also depend on each other in a way that a Gaussian copula does not describe.");
    }
    correlation.ifPresent(own -> pairs.addAll(own.pairs()));
  }

  private static void comment(StringBuilder text, String line) {
    text.append("# ").append(line.replaceAll("\\p{Cc}", " ")).append('\n');
  }
}
