package org.quadrille.formats.runs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.formats.table.TableReader;
import org.quadrille.formats.text.Wording;

/** Gives each column its role, reads the files, and puts their rows together. */
final class RunReading {
  private final RunFiles files;
  private final List<Input> declared;
  private final Map<String, Integer> inputs = new LinkedHashMap<>();
  private final Map<String, Integer> outputs = new LinkedHashMap<>();
  private final Map<String, Integer> extras = new LinkedHashMap<>();
  private final Map<String, List<String>> categories = new LinkedHashMap<>();
  private final Map<String, String> units = new LinkedHashMap<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  RunReading(RunFiles files, List<Input> declared) {
    this.files = files;
    this.declared = declared;
  }

  RunTable read() {
    List<String> expected =
        new ArrayList<>(files.results().isEmpty() ? files.outputs() : List.of());
    expected.addAll(files.ignored());
    declared.forEach(input -> expected.add(input.name()));
    try (Sheet table = new Sheet(files.table(), expected, false)) {
      if (files.results().isEmpty() && files.outputs().isEmpty()) {
        throw noOutput(table);
      } else if (files.results().isEmpty()) {
        claimOutputs(table);
      }
      Optional<double[]> numbers = readInputs(table);
      warnings.addAll(table.warnings());
      Map<String, double[]> results =
          files.results().map(file -> joined(table, numbers, file)).orElseGet(() -> results(table));
      warnings.addAll(Placeholders.screen(results, files.failureValues()));
      RunTable runs =
          new RunTable(
              table.name(),
              values(table, inputs),
              List.copyOf(outputs.keySet()),
              results,
              numbers,
              table.lines(),
              categories,
              units,
              List.copyOf(leftOut),
              List.copyOf(warnings));
      return numbers.map(all -> inOrder(runs, all)).orElse(runs);
    }
  }

  private static InvalidStudyException noOutput(Sheet table) {
    String last = table.nameOf(table.names().size() - 1);
    return new InvalidStudyException(
        "name the column to analyse, as in "
            + Wording.quoted("--output " + (last.matches("\\w+") ? last : "'" + last + "'"))
            + ", or a file of results with `--results`; "
            + table.name()
            + " has "
            + Wording.list(table.names()));
  }

  private void claimOutputs(Sheet sheet) {
    for (String name : files.outputs()) {
      for (String output : columnsOf(sheet, name)) {
        if (sheet.find(output) < 0) {
          throw sheet.lacks(output, "which is wanted as an output");
        }
        outputs.computeIfAbsent(output, key -> claimOutput(sheet, sheet.find(key)));
      }
    }
    for (String extra : files.extras()) {
      if (!outputs.containsKey(extra) && sheet.find(extra) >= 0) {
        int column = sheet.find(extra);
        extras.put(extra, column);
        sheet.readAs(column, () -> sheet.reader().result(column));
      }
    }
  }

  private int claimOutput(Sheet sheet, int column) {
    sheet.reader().expectWords(column);
    sheet.readAs(
        column, () -> Placeholders.cleared(sheet.reader().result(column), files.failureValues()));
    return sheet.claim(column, "an output");
  }

  private void claimInput(Sheet table, int column, Input input) {
    inputs.put(input.name(), table.claim(column, "the input " + Wording.quoted(input.name())));
    if (!input.categories().isEmpty()) {

      table.reader().expectWords(column);
      table.readAs(column, () -> table.reader().value(column, input));
    }
  }

  /** A name stands for its column, for a vector's elements u[1], u[2]..., or for a list "a,b". */
  private static List<String> columnsOf(Sheet sheet, String name) {
    if (sheet.names().contains(name)) {
      return List.of(name);
    }
    Pattern element = Pattern.compile(Pattern.quote(name) + "\\[\\d+]");
    List<String> elements = sheet.names().stream().filter(element.asMatchPredicate()).toList();
    if (!elements.isEmpty()) {
      return elements;
    }
    return name.contains(",") && sheet.find(name) < 0
        ? Stream.of(name.split(",", -1)).map(String::strip).toList()
        : List.of(name);
  }

  private Optional<double[]> readInputs(Sheet table) {
    Set<Integer> passed = new HashSet<>(files.results().isEmpty() ? extras.values() : List.of());
    List<Integer> wanted = new ArrayList<>(passed);
    passed.addAll(ignoredColumns(table));
    boolean byName = !declared.isEmpty() && table.reader().hasHeader();
    if (byName) {
      claimDeclared(table);
    } else {
      claimNamed(table, passed);
    }
    table.claimLabels();
    List<Integer> open =
        byName
            ? List.of()
            : table.free().filter(column -> !passed.contains(column)).boxed().toList();
    List<Integer> numeric =
        open.stream()
            .filter(
                column ->
                    table.holdsNumbers(column)
                        && !(declared.isEmpty() && table.reader().holdsDurations(column)))
            .toList();
    wanted.addAll(numeric);
    List<TextColumn> texts = declared.isEmpty() ? TextColumn.askFor(table, open) : List.of();
    table.read(new LinkedHashSet<>(wanted));
    List<Integer> numbering = RunNumbers.columns(table);
    List<Integer> rest =
        numeric.stream()
            .filter(
                column -> !numbering.contains(column) && !RunNumbers.isBookkeeping(table, column))
            .toList();
    List<Integer> named = namedColumns(table, texts);
    boolean allAreInputs =
        !byName
            && ((rest.isEmpty() && named.isEmpty())
                || numeric.size() + inputs.size() == declared.size());
    if (declared.isEmpty()) {
      takeAsInputs(
          table,
          open,
          Stream.concat((allAreInputs ? numeric : rest).stream(), named.stream()).toList());
    } else if (!byName) {
      takeInOrder(table, allAreInputs ? numeric : rest);
    }
    return numbering.stream()
        .filter(column -> !inputs.containsValue(column))
        .findFirst()
        .map(table::values);
  }

  private List<Integer> ignoredColumns(Sheet table) {
    List<Integer> columns = new ArrayList<>();
    for (String name :
        files.ignored().stream().flatMap(given -> columnsOf(table, given).stream()).toList()) {
      if (table.find(name) < 0) {
        throw table.lacks(name, "which --ignore names");
      } else if (declared.stream().anyMatch(input -> input.name().equals(name))) {
        throw new InvalidStudyException(
            "--ignore names "
                + Wording.quoted(name)
                + ", which --inputs has as an input; remove it there");
      }
      columns.add(table.find(name));
    }
    return columns;
  }

  /** Without a header, a named input has the first free column in which one of its names stands. */
  private void claimNamed(Sheet table, Set<Integer> passed) {
    for (Input input : declared) {
      if (!input.categories().isEmpty()) {
        table
            .free()
            .filter(column -> !passed.contains(column) && !table.holdsNumbers(column))
            .filter(
                column -> table.reader().firstTexts(column).anyMatch(input.categories()::contains))
            .findFirst()
            .ifPresent(column -> claimInput(table, column, input));
      }
    }
  }

  /** Those columns of text that turned out to name categories. */
  private List<Integer> namedColumns(Sheet table, List<TextColumn> texts) {
    List<double[]> results = outputs.values().stream().map(table::values).toList();
    IntPredicate hasResult =
        row -> results.isEmpty() || results.stream().anyMatch(y -> !Double.isNaN(y[row]));
    List<Integer> named = new ArrayList<>();
    for (TextColumn text : texts) {
      List<String> names = text.categories(table.values(text.column()), hasResult);
      if (!names.isEmpty()) {
        text.recode(table.values(text.column()), names);
        categories.put(table.nameOf(text.column()), names);
        named.add(text.column());
      }
    }
    return named;
  }

  private void claimDeclared(Sheet table) {
    for (Input input : declared) {
      int column = table.find(input.name());
      if (column >= 0) {
        claimInput(table, column, input);
      } else if (input.varies()) {
        throw table.lacks(input.name(), "which --inputs has as an input");
      }
    }
  }

  private void takeAsInputs(Sheet table, List<Integer> open, List<Integer> columns) {
    Set<Integer> taken = new HashSet<>(columns);
    for (int column : open) {
      String name = table.nameOf(column);
      if (taken.contains(column)) {
        inputs.put(name, table.find(name));
      } else if (table.reader().isNamed(column) && !TableReader.isRunName(name)) {
        leftOut.add(name);
      }
    }
    if (inputs.isEmpty() || inputs.size() > Study.MAX_INPUTS) {
      throw table.refusal(
          inputs.isEmpty()
              ? "no column of numbers is left to be an input"
              : "its columns are past the limit of 10,000 inputs");
    }
  }

  private void takeInOrder(Sheet table, List<Integer> columns) {
    List<Input> unplaced =
        declared.stream().filter(input -> !inputs.containsKey(input.name())).toList();
    List<Input> listed =
        columns.size() == unplaced.size()
            ? unplaced
            : unplaced.stream().filter(Input::varies).toList();
    if (columns.size() != listed.size()) {
      throw table.refusal(
          "without a header, the columns must be the "
              + Wording.count(declared.size(), "input")
              + " in their order, but there are "
              + (columns.size() + inputs.size())
              + " ("
              + Wording.list(columns.stream().map(table::nameOf).toList())
              + "); add a header, or leave some out with --ignore");
    }
    IntStream.range(0, listed.size())
        .forEach(i -> inputs.put(listed.get(i).name(), columns.get(i)));
  }

  private Map<String, double[]> joined(Sheet table, Optional<double[]> numbers, Path file) {
    try (Sheet sheet = new Sheet(file, files.outputs(), true)) {
      claimOutputs(sheet);
      if (files.outputs().isEmpty()) {
        for (int column : sheet.free().filter(sheet::holdsNumbers).toArray()) {
          String name = sheet.nameOf(column);
          boolean isNamed = sheet.reader().isNamed(column) || !sheet.reader().hasHeader();
          if (isNamed && !TableReader.isRunName(name) && !inputs.containsKey(name)) {
            outputs.put(name, claimOutput(sheet, column));
          }
        }
      }
      sheet.claimLabels();
      sheet.read(extras.values());
      Map<String, double[]> results = results(sheet);
      ResultJoin join = new ResultJoin(table, sheet, List.copyOf(results.values()));
      int[] rows = join.rows(numbers);
      numbers.ifPresent(all -> refuseSharedNumbers(table, all, rows));
      warnings.addAll(sheet.warnings());

      results.replaceAll((name, values) -> Column.select(values, rows));
      return results;
    }
  }

  private void refuseSharedNumbers(Sheet table, double[] numbers, int[] rows) {
    int[] order = Column.order(numbers);
    for (int i = 1; i < order.length; i++) {
      int one = order[i - 1];
      int other = order[i];
      if (rows[one] >= 0
          && rows[one] == rows[other]
          && inputs.values().stream()
              .map(table::values)
              .anyMatch(x -> Math.abs(x[one] - x[other]) > 1e-9 * Math.abs(x[one]))) {
        throw table.conflict(
            one,
            other,
            "line %s has this run number too, with other inputs; give each run a number of its own");
      }
    }
  }

  private Map<String, double[]> results(Sheet sheet) {
    Map<String, double[]> results = values(sheet, outputs);
    if (results.values().stream().flatMapToDouble(DoubleStream::of).allMatch(Double::isNaN)) {
      StringJoiner why = new StringJoiner("; ");
      why.add(
          (outputs.isEmpty() ? "no column" : "no cell of " + Wording.list(outputs.keySet()))
              + " holds a result");
      sheet.warnings().forEach(warning -> why.add(warning.message()));
      throw sheet.refusal(why.toString());
    }
    results.putAll(values(sheet, extras));
    return results;
  }

  private Map<String, double[]> values(Sheet sheet, Map<String, Integer> columns) {
    columns.forEach(
        (name, column) -> sheet.reader().unit(column).ifPresent(unit -> units.put(name, unit)));
    Map<String, double[]> values = new LinkedHashMap<>();
    columns.forEach((name, column) -> values.put(name, sheet.values(column)));
    return values;
  }

  /** Rows that were shuffled go back. Labels have no order, and repeated numbers none to trust. */
  private static RunTable inOrder(RunTable runs, double[] numbers) {
    boolean rising = IntStream.range(1, numbers.length).allMatch(i -> numbers[i - 1] <= numbers[i]);
    if (rising
        || Column.range(numbers)[0] < 0
        || Column.distinct(Column.sorted(numbers)) < numbers.length) {
      return runs;
    }
    return runs.select(Column.order(numbers));
  }
}
