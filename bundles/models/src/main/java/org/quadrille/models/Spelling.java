package org.quadrille.models;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds what a misspelt name may have meant. */
public final class Spelling {
  private static final int MOST_LISTED = 12;
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /** The end of a message: the nearest known name, or else the first few of them. */
  public static String suggestion(String name, Collection<String> known) {
    if (known.isEmpty()) {
      return "";
    }
    return nearest(name, known)
        .map(near -> "; did you mean `" + near + "`?")
        .orElse("; known are " + list(known));
  }

  /** The known name that differs least from a name, if it is close enough to be a slip. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String nearest = null;
    int least = Math.min(3, (name.length() + 2) / 2);
    for (String candidate : known) {
      if (name.length() <= LONGEST_COMPARED
          && Math.abs(candidate.length() - name.length()) < least) {
        int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          nearest = candidate;
        }
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** The first few of some names. */
  public static String list(Collection<String> names) {
    return names.stream()
        .limit(MOST_LISTED)
        .collect(Collectors.joining("`, `", "`", names.size() > MOST_LISTED ? "`, ..." : "`"));
  }

  /** The fewest insertions, deletions, replacements and swaps of neighbours between two texts. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
