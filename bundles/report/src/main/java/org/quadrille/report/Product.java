package org.quadrille.report;

import org.quadrille.formats.text.TextFiles;

/** What Quadrille knows of itself. */
public final class Product {
  private Product() {}

  /** The release. */
  public static String version() {
    return TextFiles.resource(Product.class, "version.txt").strip();
  }

  /** An argument as it must be typed for a POSIX shell to pass it on unchanged. */
  public static String shellWord(String word) {
    return word.matches("[\\w./:=,+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
