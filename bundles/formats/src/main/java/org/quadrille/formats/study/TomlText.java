package org.quadrille.formats.study;

import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Study;
import org.quadrille.formats.text.Wording;

/**
 * A study's text, made ready for the parser: without what copying and pasting adds, and refused if
 * parsing it would pass a limit. Line numbers do not change.
 */
final class TomlText {
  /** What the parser keeps for each key, value or line, by measurement and with a margin. */
  private static final long BYTES_PER_MARK = 1_200;

  private final char[] text;
  private int at;
  private long marks;
  private int laws;

  private TomlText(String text) {
    this.text = text.toCharArray();
  }

  static String prepared(String name, String raw) {
    String lines = raw.replace("\r\n", "\n").replace('\r', '\n');
    if (lines.indexOf('\0') >= 0) {
      throw new InvalidStudyException(
          name + ": this is not a text file; a study is written in TOML");
    }
    TomlText scan = new TomlText(lines);
    while (scan.at < scan.text.length) {
      scan.step();
    }
    if (scan.laws > Study.MAX_INPUTS) {
      throw new InvalidStudyException(
          name + ": there are " + Wording.count(scan.laws, "input") + ", past the limit of 10,000");
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (scan.marks * BYTES_PER_MARK > heap) {
      throw new InvalidStudyException(
          name
              + ": reading so many keys, values and lines needs about "
              + ((scan.marks * BYTES_PER_MARK) >> 20)
              + " MB, past the limit of Java's memory ("
              + (heap >> 20)
              + " MB); shorten the study, or raise -Xmx");
    }
    return new String(scan.text);
  }

  private void step() {
    char c = text[at];
    if (c == '"' || c == '\'') {
      skipString(String.valueOf(c).repeat(isNext(String.valueOf(c).repeat(3)) ? 3 : 1));
    } else if (c == '#' || (c == '`' && isNext("```"))) {
      for (; at < text.length && text[at] != '\n'; at++) {
        text[at] = c == '#' ? text[at] : ' ';
      }
    } else {
      stepOutsideQuotes(c);
    }
  }

  private void stepOutsideQuotes(char c) {
    if (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B') {
      text[at] = ' ';
    } else if (c == '\u2212') {
      text[at] = '-';
    } else if (c == 'd' && isLaw()) {
      laws++;
    }
    boolean inWord = at > 0 && isWordPart(c) && isWordPart(text[at - 1]);
    marks += inWord || c == ' ' ? 0 : 1;
    at++;
  }

  private static boolean isWordPart(char c) {
    return c < 128 && Character.isLetterOrDigit(c);
  }

  private boolean isLaw() {
    return (at == 0 || !isWordPart(text[at - 1])) && (isNext("dist =") || isNext("dist="));
  }

  private void skipString(String quote) {
    marks++;
    at += quote.length();
    while (at < text.length && !isNext(quote) && (quote.length() > 1 || text[at] != '\n')) {
      boolean escape = text[at] == '\\' && quote.charAt(0) == '"';
      marks += escape || text[at] == '\n' ? 1 : 0;
      at += escape ? 2 : 1;
    }
    at += quote.length();
  }

  private boolean isNext(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (at + i >= text.length || text[at + i] != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
