package org.quadrille.models.formula;

import java.util.List;
import org.quadrille.api.InvalidStudyException;

/** A formula as the user wrote it. */
record Source(String name, String text) {
  private static final int CONTEXT = 30;

  /** A mistake in the formula as a whole. */
  InvalidStudyException mistake(String message) {
    return new InvalidStudyException(List.of("model", "formulas", name), message);
  }

  /** A mistake at an offset of the text, shown with what stands around it. */
  InvalidStudyException mistake(int at, String message) {
    int from = Math.max(0, at - CONTEXT);
    int to = Math.min(text.length(), at + CONTEXT);
    String before = (from > 0 ? "..." : "") + text.substring(from, at);
    String line = before + text.substring(at, to) + (to < text.length() ? "..." : "");
    return mistake(
        "formula `"
            + name
            + "`, character "
            + (at + 1)
            + ": "
            + message
            + "\n    "
            + line.replaceAll("\\p{Cntrl}", " ")
            + "\n    "
            + " ".repeat(before.length())
            + "^");
  }
}
