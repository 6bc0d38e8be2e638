package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;
import org.quadrille.engine.drive.PlannedStudy;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.formats.runs.Placeholders;
import org.quadrille.formats.runs.RunFiles;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.text.Wording;

/** Gives a table's columns their roles, whether it is in files or in memory. */
final class TableColumns {
  private static final String NAME = "the table";

  private TableColumns() {}

  /**
   * Reads the runs.
   *
   * @param declared the inputs; with none, every other column is one
   */
  static RunTable read(Table table, Study study, List<Input> declared) {
    List<String> outputs =
        !table.outputs().isEmpty() || table.results().isPresent()
            ? table.outputs()
            : PlannedStudy.listedOutputs(study);
    // A surrogate's options may name further columns, as the keys of a table.
    List<String> extras = new ArrayList<>();
    for (Object option : study.surrogate().map(Selection::options).orElse(Map.of()).values()) {
      if (option instanceof Map<?, ?> names) {
        names.keySet().forEach(name -> extras.add(String.valueOf(name)));
      }
    }
    if (table.file().isEmpty()) {
      return inMemory(table, outputs, extras, declared);
    }
    return RunTable.read(
        new RunFiles(
            table.file().get(),
            table.results(),
            outputs,
            table.ignored(),
            extras,
            table.failureValues()),
        declared);
  }

  private static RunTable inMemory(
      Table table, List<String> outputs, List<String> extras, List<Input> declared) {
    Map<String, double[]> columns = table.columns();
    int size = columns.values().stream().mapToInt(column -> column.length).max().orElse(0);
    if (outputs.isEmpty() || table.results().isPresent()) {
      throw new InvalidStudyException(
          "name the columns to analyse among the table's own, with `withOutputs`; it has "
              + Wording.list(columns.keySet()));
    } else if (size == 0 || columns.values().stream().anyMatch(column -> column.length != size)) {
      throw new InvalidStudyException(
          "the table's columns must all have the same number of rows, and at least one");
    }
    Map<String, double[]> results = new LinkedHashMap<>();
    for (String name : outputs) {
      results.put(
          name,
          Arrays.stream(column(table, name))
              .map(y -> Placeholders.cleared(y, table.failureValues()))
              .toArray());
    }
    extras.stream()
        .filter(columns::containsKey)
        .forEach(name -> results.putIfAbsent(name, column(table, name)));
    table.ignored().forEach(name -> column(table, name));
    Map<String, double[]> inputs = new LinkedHashMap<>();
    if (declared.isEmpty()) {
      columns.keySet().stream()
          .filter(name -> !results.containsKey(name) && !table.ignored().contains(name))
          .forEach(name -> inputs.put(name, column(table, name)));
    }
    declared.stream()
        .filter(input -> input.varies() || columns.containsKey(input.name()))
        .forEach(input -> inputs.put(input.name(), values(table, input)));
    if (inputs.isEmpty() || inputs.keySet().stream().anyMatch(outputs::contains)) {
      throw new InvalidStudyException(
          "the table needs columns of inputs that are not among its outputs");
    }
    return new RunTable(
        NAME,
        inputs,
        outputs,
        results,
        Optional.empty(),
        IntStream.rangeClosed(1, size).asDoubleStream().toArray(),
        declared.isEmpty() ? table.categories() : Map.of(),
        Map.of(),
        List.of(),
        Placeholders.screen(results, table.failureValues()));
  }

  /** A named input's values are positions among its own names, not among the table's. */
  private static double[] values(Table table, Input input) {
    List<String> names = table.categories().get(input.name());
    if (names == null) {
      return column(table, input.name());
    }
    for (String name : names) {
      if (!input.categories().contains(name)) {
        throw new InvalidStudyException(
            "the table has "
                + Wording.quoted(name)
                + " for "
                + Wording.quoted(input.name())
                + ", which is not among its `values`; add it there");
      }
    }
    return Arrays.stream(column(table, input.name()))
        .map(position -> input.categories().indexOf(names.get((int) position)))
        .toArray();
  }

  static double[] column(Table table, String name) {
    double[] column = table.columns().get(name);
    if (column == null) {
      throw new InvalidStudyException(
          "the table has no column "
              + Wording.quoted(name)
              + Wording.suggestion(name, table.columns().keySet())
              + "; it has "
              + Wording.list(table.columns().keySet()));
    }
    return Columns.marked(column);
  }
}
