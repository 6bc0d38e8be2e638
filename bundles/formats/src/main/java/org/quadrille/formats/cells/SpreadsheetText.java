package org.quadrille.formats.cells;

import java.util.regex.Pattern;

/**
 * Keeps text from becoming a formula, a number or a date in a spreadsheet, by the apostrophe that
 * spreadsheets use for it.
 */
public final class SpreadsheetText {
  private static final Pattern AT_RISK =
      Pattern.compile(
          "(?s)'*+(?:[\\t\\r\\n].*|\\s*+[-=+@\uFF1D\uFF0B\uFF0D\uFF20].*|\\s*+\\.?\\d[-+\\d.,:/%eE ]*+)");

  private SpreadsheetText() {}

  /** The text, behind an apostrophe if it needs one. */
  public static String guarded(String text) {
    return AT_RISK.matcher(text).matches() ? "'" + text : text;
  }

  /** The text as it was before it was guarded. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && AT_RISK.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}
