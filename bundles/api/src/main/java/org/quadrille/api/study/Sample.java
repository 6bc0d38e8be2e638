package org.quadrille.api.study;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.result.Warning;

/**
 * The measurements behind an input's distribution, in brief.
 *
 * @param histogram their counts, by which other distributions are weighed against it; its open ends
 *     hold the censored ones, and exact zeros are left out
 * @param warnings what the user should know of how they were read and fitted
 */
public record Sample(Optional<Distribution.Histogram> histogram, List<Warning> warnings) {
  /** Nothing is known of them but their count. */
  static final Sample UNKNOWN = new Sample(Optional.empty(), List.of());

  /** Copies the warnings. */
  public Sample {
    warnings = List.copyOf(warnings);
  }
}
