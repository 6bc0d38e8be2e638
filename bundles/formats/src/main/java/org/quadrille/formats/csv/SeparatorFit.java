package org.quadrille.formats.csv;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Separator;

/**
 * How well a separator explains the first lines of a text.
 *
 * @param digits how many digits end up in cells that are numbers
 * @param width the commonest number of cells in a line that has numbers
 * @param regular how many such lines have that width, and one more if a header has it too
 */
record SeparatorFit(Separator separator, long digits, int width, int regular) {
  /** Among the separators that leave the numbers whole, the one that gives the evenest rows. */
  static Separator best(List<String> lines) {
    List<SeparatorFit> fits =
        Stream.of(Separator.values())
            .map(separator -> of(separator, lines))
            .filter(fit -> fit.width > 1 || fit.separator == Separator.SPACES)
            .toList();
    long most = fits.stream().mapToLong(SeparatorFit::digits).max().orElse(0);
    if (most == 0) {
      return Stream.of(Separator.values())
          .filter(
              s ->
                  lines.stream()
                      .anyMatch(line -> new Splitter(s).split(line).orElse(List.of()).size() > 1))
          .findFirst()
          .orElse(Separator.COMMA);
    }
    return fits.stream()
        .filter(fit -> 2 * fit.digits >= most)
        .max(
            Comparator.comparingInt(SeparatorFit::regular)
                .thenComparingLong(SeparatorFit::digits)
                .thenComparing(SeparatorFit::separator, Comparator.reverseOrder()))
        .map(fit -> fit.isOneColumn(lines) ? Separator.CELLS : fit.separator)
        .orElseThrow();
  }

  /** Under a single name, a comma between digits is a decimal comma. */
  private boolean isOneColumn(List<String> lines) {
    List<String> content =
        lines.stream()
            .filter(line -> !line.isBlank() && TextRows.withoutMarker(line).equals(line))
            .toList();
    List<String> texts =
        content.stream().filter(line -> Numbers.kind(line.strip()) == Numbers.Kind.TEXT).toList();
    return width <= 1
        || (separator == Separator.COMMA
            && !texts.isEmpty()
            && texts.stream().noneMatch(line -> line.contains(",")));
  }

  private static SeparatorFit of(Separator separator, List<String> lines) {
    long digits = 0;
    Map<Integer, Integer> linesByWidth = new TreeMap<>();
    Set<Integer> headerWidths = new HashSet<>();
    Splitter splitter = new Splitter(separator);
    for (String line : lines) {
      String content = TextRows.withoutMarker(line);
      List<String> cells = splitter.split(content).orElse(List.of());
      long found = content.length() < line.length() ? 0 : digits(separator, cells);
      if (found > 0) {
        digits += found;
        linesByWidth.merge(cells.size(), 1, Integer::sum);
      } else {
        headerWidths.add(cells.size());
      }
    }
    Map.Entry<Integer, Integer> commonest =
        linesByWidth.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(0, 0));
    int width = commonest.getKey();
    return new SeparatorFit(
        separator, digits, width, commonest.getValue() + (headerWidths.contains(width) ? 1 : 0));
  }

  private static long digits(Separator separator, List<String> cells) {
    long digits = 0;
    for (String cell : cells) {
      if (separator == Separator.SPACES
          && (cell.endsWith(",") || cell.endsWith(";") || cell.endsWith("|"))) {
        return 0;
      } else if (Numbers.kind(cell) == Numbers.Kind.NUMBER && !Numbers.isDuration(cell)) {
        digits += cell.chars().filter(Character::isDigit).count();
      }
    }
    return digits;
  }
}
