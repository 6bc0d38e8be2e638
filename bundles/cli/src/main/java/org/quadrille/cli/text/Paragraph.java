package org.quadrille.cli.text;

/** Breaks text into lines. */
public final class Paragraph {
  private Paragraph() {}

  /** Breaks at spaces, with one indent for the first line and another for the rest. */
  public static String wrap(String text, String first, String rest, int width) {
    StringBuilder lines = new StringBuilder(first);
    int lineStart = 0;
    boolean empty = true;
    for (String word : text.split(" ", -1)) {
      if (!empty && lines.length() - lineStart + 1 + word.length() > width) {
        lineStart = lines.append('\n').length();
        lines.append(rest);
      } else if (!empty) {
        lines.append(' ');
      }
      lines.append(word);
      if (word.contains("\n")) {
        lineStart = lines.lastIndexOf("\n") + 1;
      }
      empty = false;
    }
    return lines.toString();
  }
}
