package org.quadrille.models.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Separator;
import org.quadrille.formats.csv.Splitter;
import org.quadrille.formats.text.Wording;
import org.quadrille.models.Quantity;

/** Finds a column of a table, by its heading or its number: one row of it, or all as a vector. */
final class TableColumn implements Finder {
  private static final Pattern TABS = Pattern.compile(" *\\t\\s*");
  private static final Pattern COMMENT = Pattern.compile("^[#%!]+\\s*");

  /** Stars that fill their field touch the number before them. */
  private static final Pattern OVERFLOW = Pattern.compile("[-+]?\\.?\\d[\\d.eEdD+-]*+\\*\\*.*");

  private final String heading;
  private final int row;
  private final int most;
  private final Deque<String> cells = new ArrayDeque<>();
  private final Map<Separator, Splitter> splitters = new EnumMap<>(Separator.class);
  private int column;
  private int width;
  private long rows;

  /**
   * Starts a search.
   *
   * @param heading empty if the column is given by its number, from 1
   * @param row from 1, or from -1 for the last
   */
  TableColumn(String heading, int number, int row, Quantity quantity) {
    this.heading = heading;
    this.column = number - 1;
    this.row = row;
    this.most = quantity.isVector() ? quantity.size() : Math.abs(row);
  }

  @Override
  public void line(byte[] bytes, int from, int to) {
    String line = Lines.text(bytes, from, to).strip();
    String uncommented = COMMENT.matcher(line).replaceFirst("");
    List<String> fields = fields(uncommented);
    if (!heading.isEmpty()
        && fields.contains(heading)
        && Numbers.printed(fields.get(0)).isEmpty()) {
      if (rows == 0 || fields.size() == width) {
        column = fields.indexOf(heading);
        width = fields.size();
      }
    } else if (column >= 0 && uncommented.length() == line.length() && isRow(fields)) {
      if (++rows <= row || row < 0) {
        boolean whole = width == 0 ? column < fields.size() : fields.size() == width;
        cells.addLast(whole ? fields.get(column) : "in a row of " + fields.size() + " fields");
      }
      if (cells.size() > most) {
        cells.removeFirst();
      }
    }
  }

  /** A row starts with a number, or has a label in front and is as wide as the headings. */
  private boolean isRow(List<String> fields) {
    String first = fields.get(0);
    return ((Numbers.printed(first).isPresent() || OVERFLOW.matcher(first).matches())
            && !(fields.size() == 1 && width > 1 && first.startsWith("*")))
        || (fields.size() == width
            && fields.stream().skip(1).allMatch(each -> Numbers.printed(each).isPresent())
            && width > 1);
  }

  /** A heading such as {@code x1-0.5} stays whole. */
  private static String parted(String line) {
    return line.isEmpty() || Character.isLetter(line.charAt(0)) ? line : Numbers.parted(line);
  }

  /** A table stands among a program's other lines, so each line shows its own separator. */
  private List<String> fields(String line) {
    if (line.contains(";")) {
      return split(Separator.SEMICOLON, line.replace(',', '.'));
    } else if (line.contains("\t")) {
      return split(Separator.TAB, TABS.matcher(line).replaceAll("\t"));
    }
    return line.contains(",")
        ? split(Separator.COMMA, line)
        : split(Separator.SPACES, parted(line));
  }

  private List<String> split(Separator separator, String line) {
    List<String> fields = splitters.computeIfAbsent(separator, Splitter::new).splitAlone(line);
    return fields.isEmpty() ? List.of("") : fields;
  }

  @Override
  public double[] values(Reading reading) throws UnreadableException {
    Quantity quantity = reading.quantity();
    if (column < 0) {
      throw new UnreadableException("has no column headed `" + heading + "`");
    } else if (quantity.isVector() && rows != quantity.size()) {
      throw UnreadableException.count(quantity, rows, "");
    } else if (rows < most) {
      throw new UnreadableException("has only " + rows + " rows of numbers");
    }
    DoubleStream.Builder values = DoubleStream.builder();
    for (String cell :
        quantity.isVector() ? cells : List.of(row > 0 ? cells.getLast() : cells.getFirst())) {
      OptionalDouble value = Numbers.printed(cell.isEmpty() ? "nan" : cell);
      if (value.isEmpty()) {
        throw new UnreadableException(
            "is " + Wording.quoted(cell) + ", which is no number of its column");
      }
      values.add(value.getAsDouble());
    }
    return values.build().toArray();
  }
}
