package org.quadrille.cli.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The signs that a terminal can show. */
public record Glyphs(
    String plusMinus, String times, String squared, String beta, String full, String light) {
  /** For any terminal. */
  public static final Glyphs ASCII = new Glyphs("+/-", "x", "2", "beta", "#", "+");

  /** For one that takes UTF-8. */
  public static final Glyphs UNICODE = new Glyphs("±", "×", "²", "β", "█", "░");

  /** The signs for an encoding. */
  public static Glyphs of(Charset charset) {
    return charset.equals(StandardCharsets.UTF_8) ? UNICODE : ASCII;
  }

  /** Text without the control characters by which a title or a name could steer the terminal. */
  public static String harmless(String text) {
    char[] characters = text.replace("\r\n", "\n").toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Character.isISOControl(characters[i]) && characters[i] != '\n' && characters[i] != '\t') {
        characters[i] = '?';
      }
    }
    return new String(characters);
  }

  /**
   * Text with Quadrille's own signs as these. Users' names and units, such as m², stay as they are.
   */
  public String spell(String text) {
    return text.replace(" ± ", " " + plusMinus + " ")
        .replace(" × ", " " + times + " ")
        .replace("Q²", "Q" + squared)
        .replace("index β", "index " + beta);
  }
}
