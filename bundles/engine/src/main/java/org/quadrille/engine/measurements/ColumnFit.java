package org.quadrille.engine.measurements;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Sample;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.study.DistributionSource.Request;
import org.quadrille.formats.study.Empirical;
import org.quadrille.formats.study.JointValues;
import org.quadrille.formats.study.MeasuredInput;
import org.quadrille.formats.table.MeasuredColumn;
import org.quadrille.formats.table.MeasuredTable;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.fitting.EffectiveCount;
import org.quadrille.numerics.fitting.Family;
import org.quadrille.numerics.fitting.Fit;
import org.quadrille.numerics.fitting.Fitted;
import org.quadrille.numerics.fitting.Readings;

/**
 * The input that a column of measurements gives, for {@code fit} and {@code data} alike.
 *
 * @param values each row's, and NaN where it is missing
 * @param account what became of its cells, in words
 * @param fits the chosen family, and then the others
 */
public record ColumnFit(MeasuredInput input, double[] values, String account, List<Fit> fits) {
  /** Past this share of the variance between named groups, they are different quantities. */
  private static final double APART = 0.85;

  private static final int MOST_NAMES = 20;

  /** More values than these cost an `empirical` input much time and memory, and tell no more. */
  private static final int MOST_VALUES = 20_000;

  /** The inputs of all of a table's columns. */
  public static List<MeasuredInput> inputs(MeasuredTable table, Request request) {
    if (request.joint().isPresent()) {
      return joint(table, request, request.joint().get());
    }
    MeasuredColumn column = table.columns().get(0);
    Optional<MeasuredColumn> apart = quantities(table, column, request);
    if (apart.isPresent()) {
      throw new InvalidStudyException(
          Wording.quoted(column.name())
              + " holds different quantities, by "
              + Wording.quoted(apart.get().name())
              + "; choose among "
              + Wording.list(apart.get().texts())
              + " with `where`, or list several there to pool them");
    }
    return List.of(of(table, column, request).input);
  }

  /** Fits one column. */
  public static ColumnFit of(MeasuredTable table, MeasuredColumn column, Request request) {
    if (!column.holdsNumbers()) {
      return categories(column, request);
    }
    boolean empirical = request.family().equals(Optional.of(Empirical.DIST));
    Screened screened = Screened.of(column, request.missing(), !empirical);
    Readings readings = screened.readings();
    int[] used = screened.used();
    requireEnough(column, (int) readings.seen().total());
    double[] values = Column.select(screened.values(), used);
    List<Warning> warnings = new ArrayList<>(table.warnings());
    warnings.addAll(screened.warnings());
    double independent = independent(table, column, values, used, warnings);
    Fitted fitted;
    if (readings.seen().size() < 2) {
      if (readings.count() > readings.seen().total()) {
        throw new InvalidStudyException(
            Wording.quoted(column.name())
                + " has one value beside the censored ones, which tells no spread; state `dist` and its parameters");
      }
      fitted = ofNoFamily(new Distribution.Constant(values[0]), independent);
    } else if (empirical) {
      refuseCensored(column, readings);
      fitted = ofNoFamily(new Empirical(readings.seen().merged(MOST_VALUES).choice()), independent);
    } else {
      fitted =
          Fitted.of(readings, independent, column.unit(), request.family())
              .orElseThrow(() -> unfitted(request.family().orElse("any family"), values));
    }
    if (fitted.isRejected()) {
      warnings.add(new Warning("poor-distribution", rejection(column, request, fitted)));
    }
    return new ColumnFit(
        new MeasuredInput(
            fitted.distribution(),
            new Measurements(
                worth(fitted.independent()),
                request.family().isPresent() && !empirical && !fitted.isRejected()),
            new Sample(fitted.sample(), warnings)),
        screened.values(),
        account(readings, column.cells().length - used.length),
        fitted.fits());
  }

  private static Fitted ofNoFamily(Distribution distribution, double independent) {
    return new Fitted(distribution, List.of(), Optional.empty(), independent);
  }

  private static int worth(double independent) {
    return (int) Math.max(Measurements.FEWEST_INDEPENDENT, Math.round(independent));
  }

  private static String rejection(MeasuredColumn column, Request request, Fitted fitted) {
    String name = Wording.quoted(column.name());
    if (request.family().isPresent()) {
      return "the measurements of "
          + name
          + " speak against "
          + Wording.quoted(request.family().get())
          + "; leave `dist` out to have the best fit chosen";
    }
    return "no family fits "
        + name
        + ", so its distribution follows the measurements"
        + (Marginal.of(fitted.distribution()).isDiscrete() ? "" : ", with a tail beyond them")
        + "; check them for slips and for mixed groups";
  }

  /** The label whose names tell different quantities apart, as in a table in long format. */
  public static Optional<MeasuredColumn> quantities(
      MeasuredTable table, MeasuredColumn column, Request request) {
    List<MeasuredColumn> labels =
        table.labels().stream()
            .filter(
                label -> label.texts().size() <= MOST_NAMES && !label.name().equals(column.name()))
            .filter(label -> request.chosenBy().stream().noneMatch(label.name()::equalsIgnoreCase))
            .filter(label -> !MeasuredTable.namesBatches(label.name()))
            .filter(label -> label.texts().stream().allMatch(text -> text.matches("\\p{L}.*")))
            .toList();
    if (labels.isEmpty() || !column.holdsNumbers()) {
      return Optional.empty();
    }
    Screened screened =
        Screened.of(column, request.missing().or(() -> Optional.of(List.of(""))), false);
    int[] used = screened.used();
    double[] values = Column.select(screened.values(), used);
    return labels.stream()
        .filter(
            label ->
                used.length > 0
                    && EffectiveCount.betweenGroups(values, groups(label, used)) > APART)
        .findFirst();
  }

  private static int[] groups(MeasuredColumn label, int[] rows) {
    return Arrays.stream(rows).map(row -> label.positions()[row] + 1).toArray();
  }

  private static double independent(
      MeasuredTable table,
      MeasuredColumn column,
      double[] values,
      int[] rows,
      List<Warning> warnings) {
    double fewest = EffectiveCount.ofSeries(values);
    String cause = "are like their neighbours";
    for (MeasuredColumn label : table.labels()) {
      int[] groups = groups(label, rows);
      double count = EffectiveCount.ofGroups(groups, EffectiveCount.betweenGroups(values, groups));
      if (count < fewest && !label.name().equals(column.name())) {
        fewest = count;
        cause = "differ by " + Wording.quoted(label.name());
      }
    }
    if (Math.round(fewest) < values.length) {
      warnings.add(
          new Warning(
              "dependent-measurements",
              "the "
                  + Wording.count(values.length, "measurement")
                  + " of "
                  + Wording.quoted(column.name())
                  + " "
                  + cause
                  + ", so they count as "
                  + worth(fewest)
                  + " independent ones; `measurements` states another number"));
    }
    return fewest;
  }

  /**
   * Whether a column holds nothing but a code for a gap, as that of a sensor that was never there.
   */
  public static boolean holdsOnlyCode(MeasuredColumn column) {
    double[] range = Column.range(column.values());
    return range[0] == range[1] && Math.abs(range[0]) > 9 && Screened.looksLikeCode(range[0]);
  }

  /** Whether a column holds a few names that recur. */
  public static boolean holdsNames(MeasuredColumn column) {
    int names = column.textsOf(column.rows(MeasuredColumn.Cell.WORD)).size();
    return names >= 2 && names <= Math.min(MOST_NAMES, column.cells().length / 2);
  }

  private static ColumnFit categories(MeasuredColumn column, Request request) {
    if (!holdsNames(column)
        || request.family().filter(id -> !id.matches("choice|empirical")).isPresent()) {
      throw new InvalidStudyException(
          "the column "
              + Wording.quoted(column.name())
              + " holds "
              + (holdsNames(column)
                  ? "names, so leave `dist` out"
                  : "neither numbers nor a few names that recur"));
    }
    int[] rows =
        IntStream.range(0, column.cells().length)
            .filter(row -> column.cells()[row] != MeasuredColumn.Cell.MISSING)
            .toArray();
    requireEnough(column, rows.length);
    double[] counts = new double[column.texts().size()];
    Arrays.stream(rows).forEach(row -> counts[column.positions()[row]]++);
    List<String> names = column.textsOf(rows);
    return new ColumnFit(
        new MeasuredInput(
            Distribution.categories(
                names, names.stream().map(name -> counts[column.texts().indexOf(name)]).toList()),
            new Measurements(rows.length, false),
            new Sample(Optional.empty(), List.of())),
        new double[0],
        Wording.count(rows.length, "measurement"),
        List.of());
  }

  private static List<MeasuredInput> joint(MeasuredTable table, Request request, String group) {
    List<Screened> columns =
        table.columns().stream()
            .map(column -> Screened.of(column, request.missing(), false))
            .toList();
    int size = columns.get(0).values().length;
    int[] rows =
        IntStream.range(0, size)
            .filter(row -> columns.stream().noneMatch(column -> Double.isNaN(column.values()[row])))
            .toArray();
    List<MeasuredInput> inputs = new ArrayList<>();
    for (Screened screened : columns) {
      MeasuredColumn column = table.columns().get(inputs.size());
      refuseCensored(column, screened.readings());
      requireEnough(column, rows.length);
      List<Warning> warnings = new ArrayList<>(table.warnings());
      warnings.addAll(screened.warnings());
      if (rows.length < size) {
        warnings.add(
            new Warning(
                "missing-values",
                table.name()
                    + " has "
                    + Wording.count(size - rows.length, "row")
                    + " with a gap in a joint input, left out"));
      }
      int[] drawn = Column.some(rows, MOST_VALUES);
      double[] values = Column.select(screened.values(), drawn);
      int independent = worth(independent(table, column, values, drawn, warnings));
      inputs.add(
          new MeasuredInput(
              Column.varies(values)
                  ? JointValues.of(group, Arrays.stream(values).boxed().toList())
                  : new Distribution.Constant(values[0]),
              new Measurements(independent, false),
              new Sample(Optional.empty(), warnings)));
    }
    return inputs;
  }

  private static String account(Readings readings, int missing) {
    long censored = (long) (readings.count() - readings.seen().total());
    return Wording.count((long) readings.count(), "measurement")
        + (censored > 0 ? ", " + Wording.grouped(censored) + " of them censored" : "")
        + (missing > 0 ? ", and " + Wording.grouped(missing) + " missing" : "");
  }

  private static void requireEnough(MeasuredColumn column, int count) {
    if (count < Measurements.LEAST) {
      throw new InvalidStudyException(
          "the column "
              + Wording.quoted(column.name())
              + " has "
              + Wording.count(count, "measurement")
              + " with a value, and a distribution needs at least "
              + Measurements.LEAST
              + "; add more, or state `dist` and its parameters");
    }
  }

  private static void refuseCensored(MeasuredColumn column, Readings readings) {
    if (readings.count() > readings.seen().total()) {
      throw new InvalidStudyException(
          Wording.quoted(column.name())
              + " has censored measurements, which `empirical` has no values for; leave `dist` out to fit them");
    }
  }

  private static InvalidStudyException unfitted(String family, double[] values) {
    List<String> known = Family.ids();
    double[] range = Column.range(values);
    return new InvalidStudyException(
        Wording.quoted(family)
            + " cannot be fitted to "
            + (known.contains(family)
                ? "these measurements, which run from "
                    + Wording.number(range[0])
                    + " to "
                    + Wording.number(range[1])
                    + "; leave `dist` out to have the best family chosen"
                : "`data`; leave `dist` out, or name `empirical` or one of "
                    + String.join(", ", known)));
  }
}
