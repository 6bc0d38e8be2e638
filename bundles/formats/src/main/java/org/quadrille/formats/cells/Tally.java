package org.quadrille.formats.cells;

import java.util.Optional;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.text.Wording;

/** How many rows have something in common that the user should know, and the first of them. */
public final class Tally {
  private final String code;
  private final String what;
  private long count;
  private long lastLine = -1;
  private long firstLine = Long.MAX_VALUE;
  private String example = "";

  /** A tally for the warning "FILE has 3 rows WHAT". */
  public Tally(String code, String what) {
    this.code = code;
    this.what = what;
  }

  /** Counts a row once, with the words to quote from it, if any. */
  public void add(long line, String words) {
    count += line == lastLine ? 0 : 1;
    lastLine = line;
    if (line < firstLine) {
      firstLine = line;
      example = words.isEmpty() ? "" : ": " + Wording.quoted(words);
    }
  }

  /** The warning, if a row was counted. */
  public Optional<Warning> warning(String file) {
    String first = " (the first at line " + firstLine + example + ")";
    return count == 0
        ? Optional.empty()
        : Optional.of(
            new Warning(code, file + " has " + Wording.count(count, "row") + " " + what + first));
  }
}
