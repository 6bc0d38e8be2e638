package org.quadrille.cli.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The signs that a terminal can show. */
public record Glyphs(String plusMinus, String times, String squared, String full, String light) {
  /** For any terminal. */
  public static final Glyphs ASCII = new Glyphs("+/-", "x", "2", "#", "+");

  /** For one that takes UTF-8. */
  public static final Glyphs UNICODE = new Glyphs("±", "×", "²", "█", "░");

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

  /** One of Quadrille's own phrases, in these signs. */
  public String spell(String phrase) {
    return phrase.replace("±", plusMinus).replace("×", times).replace("²", squared);
  }
}
