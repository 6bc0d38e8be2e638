package org.quadrille.formats.table;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Rows;
import org.quadrille.formats.table.MeasuredColumn.Cell;
import org.quadrille.formats.text.Wording;

/**
 * A table of measurements, in which every cell is a number, censored, missing or a word.
 *
 * @param columns those that were asked for, or all but the one that numbers the rows
 * @param labels the columns that may sort the rows into batches
 */
public record MeasuredTable(
    String name,
    List<MeasuredColumn> columns,
    List<MeasuredColumn> labels,
    List<Warning> warnings) {
  private static final int MOST_ROWS = 1_000_000;
  private static final int MOST_TEXTS = 10_000;
  private static final int MOST_LABELS = 8;

  private static final Pattern BELOW =
      Pattern.compile(
          "(?i)n\\.?d\\.?|b\\.?[dq]\\.?l\\.?|not? ?detect(?:ed)?|non-?detect|trace|<\\s*\\p{L}{2,4}");
  private static final Pattern ABOVE = Pattern.compile("(?i)run[ -]?out|>\\s*\\p{L}{2,4}");

  /** Buoys and weather services write these for a gap. */
  private static final List<String> GAPS = List.of("MM", "NR");

  private static final Pattern BATCH =
      Pattern.compile(
          "(?i)(?:batch|lot|heat|cast|melt|group|series|site|station|lab|operator)[ _.-]?(?:id|no\\.?|nr\\.?|number|#)?");

  /**
   * Reads a file.
   *
   * @param wanted the columns; with none, all
   * @param missing the numbers and words that mark a gap
   * @param where for some columns, the cells of the rows to keep
   */
  public static MeasuredTable read(
      Path file, List<String> wanted, List<String> missing, Map<String, List<String>> where) {
    List<String> expected = Stream.concat(wanted.stream(), where.keySet().stream()).toList();
    Marks marks = Marks.of(missing);
    try (TableReader reader = TableReader.open(file, expected, marks::view)) {
      Map<Integer, Builder> builders = new LinkedHashMap<>();
      List<Builder> columns = new ArrayList<>();
      for (String name : wanted.isEmpty() ? shortNames(reader) : wanted) {
        columns.add(
            builders.computeIfAbsent(place(reader, name), place -> new Builder(name, place, true)));
      }
      List<Builder> labels = new ArrayList<>();
      for (int place = 0; place < reader.names().size() && labels.size() < MOST_LABELS; place++) {
        String name = reader.names().get(place);
        if (!reader.holdsNumbers(place) || namesBatches(name)) {
          reader.expectWords(place);
          labels.add(builders.computeIfAbsent(place, own -> new Builder(name, own, false)));
        }
      }
      Map<Integer, Marks> kept = new LinkedHashMap<>();
      where.forEach((name, cells) -> kept.put(place(reader, name), Marks.of(cells)));
      int rows = 0;
      while (reader.next()) {
        if (!kept.entrySet().stream()
            .allMatch(each -> each.getValue().match(reader, each.getKey()))) {
          continue;
        } else if (rows++ == MOST_ROWS) {
          throw new InvalidStudyException(
              reader.name() + " is past the limit of a million measurements");
        }
        builders.values().forEach(builder -> builder.add(reader, marks));
      }
      if (rows == 0 && !where.isEmpty()) {
        int place = kept.keySet().iterator().next();
        throw new InvalidStudyException(
            "no row of "
                + reader.name()
                + " matches `where`; "
                + Wording.quoted(reader.names().get(place))
                + " holds "
                + Wording.list(reader.firstTexts(place).distinct().toList()));
      }
      return new MeasuredTable(
          reader.name(),
          columns.stream().map(builder -> builder.build(reader)).toList(),
          labels.stream()
              .map(builder -> builder.build(reader))
              .filter(label -> !label.texts().isEmpty())
              .toList(),
          reader.warnings());
    }
  }

  /**
   * The column to read for an input that names none: that of its name, or the only one of numbers.
   */
  public static String columnFor(Path file, String input) {
    try (TableReader reader = TableReader.open(file, List.of(), Marks.of(List.of())::view)) {
      List<String> numeric =
          shortNames(reader).stream()
              .filter(
                  name ->
                      reader
                          .firstTexts(place(reader, name))
                          .anyMatch(cell -> Numbers.kind(cell) == Numbers.Kind.NUMBER))
              .toList();
      return reader.indexOf(input) < 0 && numeric.size() == 1 ? numeric.get(0) : input;
    }
  }

  /** Whether a column of this name usually tells the batch. */
  public static boolean namesBatches(String name) {
    return BATCH.matcher(name).matches();
  }

  /** The cells that are numbers. */
  public static List<Double> numbersAmong(List<String> cells) {
    return cells.stream()
        .flatMapToDouble(cell -> Numbers.printed(cell.strip()).stream())
        .filter(Double::isFinite)
        .boxed()
        .toList();
  }

  /** Some of its rows. */
  public MeasuredTable select(int[] rows) {
    return new MeasuredTable(
        name,
        columns.stream().map(column -> column.select(rows)).toList(),
        labels.stream().map(label -> label.select(rows)).toList(),
        warnings);
  }

  private static int place(TableReader reader, String name) {
    if (reader.indexOf(name) < 0) {
      throw new InvalidStudyException(
          reader.name()
              + " has no column "
              + Wording.quoted(name)
              + Wording.suggestion(name, reader.names())
              + "; name one of "
              + Wording.list(reader.names()));
    }
    return reader.indexOf(name);
  }

  /**
   * Each heading without its unit, if that still finds the column. A formula can use such a name.
   */
  private static List<String> shortNames(TableReader reader) {
    List<String> bare =
        reader.names().stream()
            .map(heading -> heading.replaceFirst("\\s*[\\[(][^\\[(]*$", ""))
            .toList();
    return IntStream.range(0, bare.size())
        .mapToObj(
            place ->
                reader.unit(place).isPresent()
                        && bare.stream().filter(bare.get(place)::equalsIgnoreCase).count() == 1
                        && reader.indexOf(bare.get(place)) == place
                    ? bare.get(place)
                    : reader.names().get(place))
        .filter(name -> !TableReader.isRunName(name))
        .toList();
  }

  private static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /** Cells to look for: a word in any case, or a number in any spelling. */
  private record Marks(List<String> words, List<Double> numbers) {
    static Marks of(List<String> cells) {
      return new Marks(
          cells.stream().map(cell -> folded(cell.strip())).toList(), numbersAmong(cells));
    }

    boolean match(TableReader reader, int place) {
      return words.contains(folded(reader.text(place)))
          || (!numbers.isEmpty()
              && numbers.contains(reader.findNumber(place).orElse(Double.NaN) + 0.0));
    }

    Rows view(Rows rows) {
      return new ValueWords(rows, this::isValue);
    }

    /**
     * Whether a word stands in place of a number, so that its row is neither a header nor a note.
     */
    boolean isValue(String cell) {
      return !cell.isEmpty()
          && !Character.isDigit(cell.charAt(cell.length() - 1))
          && (GAPS.contains(cell)
              || (!words.isEmpty() && words.contains(folded(cell)))
              || BELOW.matcher(cell).matches()
              || ABOVE.matcher(cell).matches());
    }
  }

  private static final class Builder {
    private final String name;
    private final int place;
    private final boolean measured;
    private final List<String> texts = new ArrayList<>();
    private final Map<String, Integer> places = new LinkedHashMap<>();
    private final List<InvalidStudyException> damaged = new ArrayList<>();
    private double[] values = new double[64];
    private Cell[] cells = new Cell[64];
    private int[] positions = new int[64];
    private int size;

    Builder(String name, int place, boolean measured) {
      this.name = name;
      this.place = place;
      this.measured = measured;
    }

    void add(TableReader reader, Marks missing) {
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
        cells = Arrays.copyOf(cells, 2 * size);
        positions = Arrays.copyOf(positions, texts.size() > MOST_TEXTS ? 0 : 2 * size);
      }
      String text = reader.text(place);
      if (texts.size() <= MOST_TEXTS) {
        // Case tells short symbols apart, as it does mPa and MPa.
        String key = text.length() > 3 ? folded(text) : text;
        positions[size] = text.isEmpty() ? -1 : places.computeIfAbsent(key, own -> texts.size());
        if (positions[size] == texts.size()) {
          texts.add(text);
        }
      }
      values[size] = Double.NaN;
      cells[size] = measured && !missing.match(reader, place) ? read(reader, text) : Cell.MISSING;
      size++;
    }

    private Cell read(TableReader reader, String text) {
      OptionalDouble number = reader.findNumber(place);
      if (number.isPresent() && !Double.isNaN(number.getAsDouble())) {
        values[size] = number.getAsDouble();
        return Cell.NUMBER;
      } else if (BELOW.matcher(text).matches() && !text.equalsIgnoreCase("<na>")) {
        return Cell.BELOW;
      } else if (ABOVE.matcher(text).matches()) {
        return Cell.ABOVE;
      } else if (number.isPresent()) {
        return Cell.MISSING;
      }
      values[size] = reader.findLimit(place).orElse(Double.NaN);
      if (Double.isFinite(values[size])) {
        return text.startsWith("<") || text.startsWith("\u2264") ? Cell.BELOW : Cell.ABOVE;
      }
      values[size] = Double.NaN;
      if (damaged.isEmpty() && !TableReader.isWord(text)) {
        damaged.add(reader.notANumber(place, "correct it, or list it in `missing`"));
      }
      return Cell.WORD;
    }

    MeasuredColumn build(TableReader reader) {
      boolean few = texts.size() <= MOST_TEXTS;
      MeasuredColumn column =
          new MeasuredColumn(
              name,
              reader.unit(place).orElse(""),
              Arrays.copyOf(values, size),
              Arrays.copyOf(cells, size),
              few ? List.copyOf(texts) : List.of(),
              Arrays.copyOf(positions, few ? size : 0));
      if (!damaged.isEmpty() && column.holdsNumbers()) {
        throw damaged.get(0);
      }
      return column;
    }
  }
}
