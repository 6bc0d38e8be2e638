package org.quadrille.formats.table;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Row;

/**
 * Tells rows of totals from runs by their labels, in any language. A label of another form than the
 * runs' marks a total if no run follows it, or if it is a word in a column of numbers.
 */
final class SummaryRows {
  private static final int MOST_TOGETHER = 12;
  private static final String NUMBER = "#";
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** These need no other sign, unless they are the names of a category. */
  private static final Pattern KNOWN =
      Pattern.compile(
          "(?i)(?:grand )?(?:totals?|sum|mean|average|avg|median|min(?:imum)?|max(?:imum)?|std\\.? ?(?:dev)?|stdev|sd|count):?");

  private final TableSource source;
  private final Consumer<Row> skip;
  private final Set<String> usualForms;
  private final BitSet wordColumns = new BitSet();
  private final Deque<Row> runs = new ArrayDeque<>();

  /** The rows with unusual labels since the last run, by label. */
  private final Map<String, Row> held = new LinkedHashMap<>();

  private boolean hasUsualRun;
  private boolean hasUnusualRun;

  SummaryRows(TableSource source, Consumer<Row> skip) {
    this.source = source;
    this.skip = skip;
    this.usualForms = usualForms(source.firstRuns());
  }

  /** The first filled column if it holds text, and else -1. */
  static int labelOf(Row row) {
    for (int column = 0; column < row.cells().size(); column++) {
      Numbers.Kind kind = row.kind(column);
      if (kind != Numbers.Kind.EMPTY) {
        return kind == Numbers.Kind.TEXT ? column : -1;
      }
    }
    return -1;
  }

  void expectWords(int column) {
    wordColumns.set(column);
  }

  void add(Row row, int column) {
    boolean isUsual = usualForms.contains(form(row, column));
    if (column >= 0 && !isUsual && KNOWN.matcher(row.cell(column)).matches()) {
      skip.accept(row);
    } else if (isUsual || column < 0 || wordColumns.get(column)) {
      release(true);
      hasUsualRun |= isUsual;
      runs.add(row);
    } else if (!hasUsualRun || (hasUnusualRun && !isWordAmongNumbers(row))) {
      release(true);
      runs.add(row);
    } else if (held.size() == MOST_TOGETHER || held.putIfAbsent(row.cell(column), row) != null) {
      release(false);
      hasUsualRun = false;
      runs.add(row);
    }
  }

  /** The next row that is known to be a run, if there is one yet. */
  @Nullable Row nextRun() {
    return runs.poll();
  }

  void end() {
    held.values().forEach(skip);
    held.clear();
  }

  private void release(boolean mayBeTotals) {
    if (held.isEmpty()) {
      return;
    }
    for (Row row : held.values()) {
      if (mayBeTotals && isWordAmongNumbers(row)) {
        skip.accept(row);
      } else {
        hasUnusualRun = true;
        runs.add(row);
      }
    }
    held.clear();
  }

  private boolean isWordAmongNumbers(Row row) {
    int column = labelOf(row);
    return row.cell(column).matches("\\p{L}\\D*") && source.holdsNumbers(column);
  }

  private static String form(Row row, int column) {
    return column < 0 ? NUMBER : "'" + DIGITS.matcher(row.cell(column)).replaceAll(NUMBER);
  }

  /** The forms that recur, if most runs have one of them; if most have a number, that alone. */
  private static Set<String> usualForms(List<Row> sample) {
    List<Row> rows =
        sample.stream().filter(row -> !row.isComment() && row.has(Numbers.Kind.NUMBER)).toList();
    Map<String, Long> counts =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> form(row, labelOf(row)), HashMap::new, Collectors.counting()));
    if (2 * counts.getOrDefault(NUMBER, 0L) > rows.size()) {
      return Set.of(NUMBER);
    }
    counts.values().removeIf(count -> count < 3);
    return 2 * counts.values().stream().mapToLong(count -> count).sum() > rows.size()
        ? counts.keySet()
        : Set.of();
  }
}
