package org.quadrille.formats.cells;

import java.util.Optional;
import java.util.stream.Stream;

/** What stands between cells. Where two fit a text equally well, the earlier one is taken. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  /** Any run of spaces and tabs. */
  SPACES(' '),
  /** Nothing: the cells are a sheet's, or a line is one cell. */
  CELLS('\n');

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /** The character between two cells. */
  public char mark() {
    return mark;
  }

  /** The separator that is this character. */
  public static Optional<Separator> of(char mark) {
    return Stream.of(values()).filter(separator -> separator.mark == mark).findFirst();
  }
}
