package org.quadrille.engine.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Table;
import org.quadrille.engine.inputs.Components;
import org.quadrille.engine.inputs.MeasurementFit;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.study.DistributionSource;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.study.StudyData;
import org.quadrille.formats.study.StudyText;
import org.quadrille.formats.table.TableReader;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * Fits a distribution to each column of measurements, and a correlation to those that move
 * together.
 */
public final class MeasurementTable {
  private static final int MOST_ROWS = 1_000_000;
  private static final int MOST_NAMES = 20;
  private static final int RUNNERS_UP = 3;

  /**
   * A correlation is given when independent columns would show one as large in fewer than this
   * share of tables.
   */
  private static final double FALSE_ALARM = 0.05;

  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private final Map<String, List<String>> categories = new HashMap<>();
  private final Map<String, String> units = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  private MeasurementTable() {}

  /**
   * The {@code [inputs]} and {@code [correlation]} of some columns, or of all, as TOML with
   * comments.
   */
  public static String fit(Table table, List<String> wanted) {
    MeasurementTable fit = new MeasurementTable();
    table
        .file()
        .ifPresentOrElse(
            file -> fit.read(file, wanted),
            () -> {
              (wanted.isEmpty() ? table.columns().keySet() : wanted)
                  .forEach(name -> fit.columns.put(name, TableColumns.column(table, name)));
              fit.categories.putAll(table.categories());
            });
    if (fit.columns.isEmpty()) {
      throw new InvalidStudyException(
          "the table has no column of measurements; name one with `--column`");
    }
    fit.text.append("[inputs]\n");
    fit.columns.forEach(fit::input);
    fit.correlation();
    return fit.text.toString();
  }

  private void read(Path file, List<String> wanted) {
    try (TableReader reader = TableReader.open(file, wanted)) {
      Map<String, Integer> places = new LinkedHashMap<>();
      for (String name :
          wanted.isEmpty()
              ? IntStream.range(0, reader.names().size())
                  .mapToObj(place -> shortName(reader, place))
                  .filter(name -> !TableReader.isRunName(name))
                  .toList()
              : wanted) {
        if (places.computeIfAbsent(name, reader::indexOf) < 0) {
          throw new InvalidStudyException(
              reader.name()
                  + " has no column "
                  + Wording.quoted(name)
                  + Wording.suggestion(name, reader.names())
                  + "; it has "
                  + Wording.list(reader.names()));
        }
      }
      Map<String, DoubleStream.Builder> cells = new LinkedHashMap<>();
      places.forEach(
          (name, place) -> {
            cells.put(name, DoubleStream.builder());
            reader.unit(place).ifPresent(unit -> units.put(name, unit));
            if (!reader.holdsNumbers(place)) {
              reader.expectWords(place);
              categories.put(name, new ArrayList<>());
            }
          });
      for (int rows = 0; reader.next(); rows++) {
        if (rows == MOST_ROWS) {
          throw new InvalidStudyException(
              reader.name() + " is past the limit of a million measurements");
        }
        cells.forEach(
            (name, column) -> column.add(cell(reader, name, places.getOrDefault(name, 0))));
      }
      reader.warnings().forEach(warning -> comment(warning.message()));
      cells.forEach((name, column) -> keep(name, column.build().toArray(), wanted.isEmpty()));
    }
  }

  /**
   * The heading without its unit, if that still finds the column. A formula can use such a name.
   */
  private static String shortName(TableReader reader, int place) {
    List<String> bare =
        reader.names().stream()
            .map(heading -> heading.replaceFirst("\\s*[\\[(][^\\[(]*$", ""))
            .toList();
    boolean alone = bare.stream().filter(bare.get(place)::equalsIgnoreCase).count() == 1;
    return alone && reader.unit(place).isPresent() && reader.indexOf(bare.get(place)) == place
        ? bare.get(place)
        : reader.names().get(place);
  }

  private double cell(TableReader reader, String name, int place) {
    List<String> names = categories.get(name);
    if (names == null) {
      return reader.number(place);
    }
    String word = reader.text(place);
    if (!word.isEmpty() && names.size() <= MOST_NAMES && !names.contains(word)) {
      names.add(word);
    }
    return names.contains(word) ? names.indexOf(word) : Double.NaN;
  }

  private void keep(String name, double[] values, boolean unasked) {
    List<String> names = categories.get(name);
    boolean counts =
        values.length > 3
            && IntStream.range(0, values.length).allMatch(row -> values[row] == values[0] + row)
            && names == null;
    boolean notes =
        names != null
            && (names.size() < 2 || names.size() > Math.min(MOST_NAMES, values.length / 2));
    if (notes && !unasked) {
      throw new InvalidStudyException(
          "the column "
              + Wording.quoted(name)
              + " holds neither numbers nor a few names that recur");
    } else if (notes || (counts && unasked)) {
      comment(
          Wording.quoted(name)
              + " is left out: it "
              + (notes ? "holds neither numbers nor a few names that recur." : "counts the rows."));
    } else {
      columns.put(name, values);
    }
  }

  private void input(String name, double[] column) {
    double[] values = Arrays.stream(column).filter(Double::isFinite).toArray();
    if (values.length < Measurements.LEAST) {
      throw new InvalidStudyException(
          "the column "
              + Wording.quoted(name)
              + " has "
              + Wording.count(values.length, "measurement")
              + ", and a distribution needs at least "
              + Measurements.LEAST
              + "; add more, or name other columns with `--column`");
    }
    String count =
        Wording.count(values.length, "measurement")
            + (values.length < column.length
                ? ", and " + (column.length - values.length) + " empty"
                : "");
    List<String> names = categories.get(name);
    Optional<Distribution> discrete =
        names == null
            ? DistributionFit.discrete(values)
                .filter(
                    few ->
                        !(few instanceof Distribution.Choice choice) || choice.values().size() <= 8)
            : Optional.of(
                Distribution.categories(
                    names,
                    IntStream.range(0, names.size())
                        .mapToObj(
                            position ->
                                (double)
                                    Arrays.stream(values)
                                        .filter(value -> value == position)
                                        .count())
                        .toList()));
    Data table;
    if (discrete.isPresent()) {
      comment(count + ".");
      table = DistributionTables.toData(discrete.get());
    } else {
      table = DistributionTables.toData(bestFamily(values, count));
    }
    table = table.has("value") ? table : table.with("measurements", values.length);
    text.append(
            StudyText.entry(
                name,
                (units.containsKey(name) ? table.with("unit", units.get(name)) : table).asMap()))
        .append('\n');
  }

  /** The family that fits best. A comment says how well, and names the next best. */
  private Distribution bestFamily(double[] values, String count) {
    List<MeasurementFit> fits = MeasurementFit.ranked(values);
    MeasurementFit best = fits.get(0);
    comment(
        String.format(
            Locale.ROOT,
            "%s. Anderson-Darling %.2f: %s.",
            count,
            best.distance(),
            best.isRefuted()
                ? "no family fits well, so consider dist = \"empirical\""
                : "the fit is not rejected"));
    fits.stream()
        .skip(1)
        .limit(RUNNERS_UP)
        .forEach(
            other ->
                comment(
                    String.format(
                        Locale.ROOT,
                        "  or %s: AIC +%.1f, Anderson-Darling %.2f",
                        StudyText.brief(rounded(other.distribution(), values)),
                        other.score() - best.score(),
                        other.distance())));
    return rounded(best.distribution(), values);
  }

  /** To five digits, and more where the values lie far from 0. */
  private static Distribution rounded(Distribution distribution, double[] values) {
    double[] range = Column.range(values);
    MathContext digits =
        new MathContext(
            5 + (int) Math.max(0, Math.log10(Math.abs(range[0]) / (range[1] - range[0]))));
    Map<String, Object> table =
        new LinkedHashMap<>(DistributionTables.toData(distribution).asMap());
    table.replaceAll(
        (key, value) ->
            value instanceof Double number
                ? (Object) BigDecimal.valueOf(number).round(digits).doubleValue()
                : value);
    return DistributionTables.fromData(Data.of(table), DistributionSource.NONE);
  }

  private void correlation() {
    Map<String, double[]> numeric = new LinkedHashMap<>(columns);
    numeric.keySet().removeAll(categories.keySet());
    int size = columns.values().iterator().next().length;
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
    List<List<Integer>> pairs =
        IntStream.range(0, names.size())
            .boxed()
            .flatMap(j -> IntStream.range(j + 1, names.size()).mapToObj(k -> List.of(j, k)))
            .filter(
                pair ->
                    GaussianFit.of(numeric, List.of(pair.stream().map(names::get).toList()))
                        .map(own -> Math.abs(own.pairs().get(0).value()) > least)
                        .orElse(true))
            .toList();
    List<List<String>> blocks =
        Components.of(pairs).stream()
            .map(block -> block.stream().map(names::get).toList())
            .toList();
    Optional<Correlation> correlation = GaussianFit.of(numeric, blocks);
    text.append('\n');
    comment(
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
          "The columns also depend on each other in a way that a Gaussian copula does not describe.");
    }
    correlation
        .filter(own -> !own.pairs().isEmpty())
        .ifPresent(
            own ->
                text.append(
                    StudyText.of(Data.EMPTY.with("correlation", StudyData.correlation(own)))));
  }

  private void comment(String line) {
    text.append("# ").append(line.replaceAll("\\p{Cc}", " ")).append('\n');
  }
}
