package org.quadrille.formats.table;

import java.util.regex.Pattern;

/**
 * Keeps text from becoming a formula, a number or a date in a spreadsheet, by the apostrophe that
 * spreadsheets use for it.
 */
final class SpreadsheetText {
  private static final Pattern AT_RISK =
      Pattern.compile(
          "(?s)'*+(?:[\\t\\r\\n].*|\\s*+[-=+@\uFF1D\uFF0B\uFF0D\uFF20].*|\\s*+\\.?\\d[-+\\d.,:/%eE ]*+)");

  private SpreadsheetText() {}

  static String guarded(String text) {
    return AT_RISK.matcher(text).matches() ? "'" + text : text;
  }

  static String unguarded(String cell) {
    return cell.startsWith("'") && AT_RISK.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}
