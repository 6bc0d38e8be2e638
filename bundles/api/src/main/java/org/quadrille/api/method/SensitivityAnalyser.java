package org.quadrille.api.method;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.result.Indices;

/** Finds which inputs matter. */
@ConsumerType
public interface SensitivityAnalyser extends Provider {
  /** What it needs of the surrogate. A study that lacks it is refused before any run. */
  default Set<Capability> needs() {
    return Set.of();
  }

  /**
   * Whether it does better with a surrogate, though it needs none. A study that names no surrogate
   * then gets one.
   */
  default boolean gainsFromSurrogate() {
    return false;
  }

  /**
   * Lays the runs out in a pattern of its own, if it needs one. The mean and the surrogate then
   * come from those same runs.
   *
   * @param budget the most runs
   * @param points the study's sampler, to build the pattern on
   * @throws InvalidStudyException when the budget is too small, naming the least that works
   */
  default Optional<Arrangement> arrange(Setup setup, long budget, Points points) {
    return Optional.empty();
  }

  /**
   * Finds its pattern in runs that exist already, if it needs one.
   *
   * @param inputs a column for each input, in the input's own unit
   * @throws InvalidStudyException when the runs lack the pattern
   */
  default Optional<Pattern> recognise(Setup setup, double[][] inputs) {
    return Optional.empty();
  }

  /** Starts on one output, for an analyser that needs no pattern. A failed run's value is NaN. */
  default Accumulator<Indices> start(Setup setup, Evidence evidence) {
    throw new InvalidStudyException(
        List.of("method", "sensitivity"),
        "`" + descriptor().id() + "` needs runs in a pattern of its own, and these are not");
  }

  /** The study's sampler, with its options and seed. */
  @ProviderType
  interface Points {
    /** A design of at most {@code budget} points. */
    Design design(int dimension, long budget);
  }

  /**
   * Runs in a pattern, and how to read them.
   *
   * @param reader starts on one output; its blocks hold whole units, and a failed run's value is
   *     NaN
   */
  record Pattern(Layout layout, Supplier<Accumulator<Indices>> reader) {}

  /**
   * Points in a pattern, and how to read their runs.
   *
   * @param design has a column for each input
   * @param reader as in {@link Pattern}
   */
  record Arrangement(Design design, Supplier<Accumulator<Indices>> reader) {}
}
