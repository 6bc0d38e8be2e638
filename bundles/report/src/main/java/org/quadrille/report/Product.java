package org.quadrille.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** What Quadrille knows of itself. */
public final class Product {
  private Product() {}

  /** The release. */
  public static String version() {
    return resource(Product.class, "version.txt").strip();
  }

  /** A text in UTF-8 that is packed beside a class. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream stream = owner.getResourceAsStream(name)) {
      return new String(
          Objects.requireNonNull(stream, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** An argument as it must be typed for a POSIX shell to pass it on unchanged. */
  public static String shellWord(String word) {
    return word.matches("[\\w./:=,+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
