package org.quadrille.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Guesses what a mistyped word was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Such as " (did you mean `run`?)", or nothing when no word is near. */
  public static String hint(String typed, Collection<String> words) {
    String word = typed.toLowerCase(Locale.ROOT);
    return words.stream()
        .filter(known -> distance(word, known) <= (word.length() > 2 ? 2 : 1))
        .min(Comparator.comparingInt(known -> distance(word, known)))
        .map(known -> " (did you mean `" + known + "`?)")
        .orElse("");
  }

  /** Levenshtein's distance. */
  private static int distance(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 1; i <= one.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= other.length(); j++) {
        int replaced = diagonal + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[other.length()];
  }
}
