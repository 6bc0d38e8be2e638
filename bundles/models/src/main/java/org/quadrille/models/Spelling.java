package org.quadrille.models;

import java.util.Collection;
import java.util.Optional;
import org.quadrille.formats.text.Wording;

/** Finds what a misspelt name may have meant. */
public final class Spelling {

  private Spelling() {}

  /** The end of a message: the nearest known name, or else the first few of them. */
  public static String suggestion(String name, Collection<String> known) {
    if (known.isEmpty()) {
      return "";
    }
    return nearest(name, known)
        .map(near -> "; did you mean `" + near + "`?")
        .orElse("; known are " + Wording.list(known));
  }

  /** The known name that differs least from a name, if it is close enough to be a slip. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    return Wording.nearest(name, known, Math.min(2, name.length() / 2));
  }
}
