package org.quadrille.api.study;

/**
 * A value that overrides a key of a study file, as {@code --set} does.
 *
 * @param assignment a dotted key, "=", and a TOML value or a bare word
 * @param source what a message about this key names in place of a line
 */
public record Setting(String assignment, String source) {
  private static final int LONGEST_SHOWN = 80;

  /** A setting such as {@code method.sampler=random}. */
  public static Setting of(String assignment) {
    return new Setting(
        assignment,
        "--set "
            + (assignment.length() > LONGEST_SHOWN
                ? assignment.substring(0, LONGEST_SHOWN) + "..."
                : assignment));
  }
}
