package org.quadrille.api.provider;

import java.util.List;

/**
 * What users see of a provider.
 *
 * @param id what a study calls it, unique among its kind
 * @param help one line
 * @param source the publication that it follows, by author and title; may be empty
 */
public record Descriptor(String id, String help, String source, List<Option<?>> options) {
  /** Copies the options. */
  public Descriptor {
    options = List.copyOf(options);
  }

  /** A descriptor without a source. */
  public static Descriptor of(String id, String help, Option<?>... options) {
    return new Descriptor(id, help, "", List.of(options));
  }

  /** This descriptor with a source. */
  public Descriptor citing(String publication) {
    return new Descriptor(id, help, publication, options);
  }
}
