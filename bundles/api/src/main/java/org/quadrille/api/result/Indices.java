package org.quadrille.api.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which inputs matter. Maps keep the study's order, and what was not estimated is empty.
 *
 * @param first Sobol's first-order index of each input
 * @param total the total index of each input
 * @param second the share of the variance that a pair has beyond its first-order indices
 * @param groups the indices of each of the study's groups
 * @param measures other measures, such as Morris's {@code mu_star}, each by input or group; the
 *     first one ranks them
 */
public record Indices(
    Map<String, Estimate> first,
    Map<String, Estimate> total,
    List<Pair> second,
    Map<String, Group> groups,
    Map<String, Map<String, Estimate>> measures) {
  /**
   * The name of the Shapley effects among the measures. They are shares of the variance that add up
   * to 1.
   */
  public static final String SHAPLEY = "shapley";

  /** Nothing was estimated. */
  public static final Indices NONE = new Indices(Map.of(), Map.of(), List.of(), Map.of(), Map.of());

  /** Copies the collections. */
  public Indices {
    first = ordered(first);
    total = ordered(total);
    second = List.copyOf(second);
    groups = ordered(groups);
    Map<String, Map<String, Estimate>> copies = new LinkedHashMap<>(measures);
    copies.replaceAll((name, measure) -> ordered(measure));
    measures = Collections.unmodifiableMap(copies);
  }

  private static <V> Map<String, V> ordered(Map<String, V> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }

  /** The second-order index of two inputs. */
  public record Pair(String one, String other, Estimate index) {}

  /** A group's share of the variance on its own (closed), and with all its interactions (total). */
  public record Group(Estimate closed, Estimate total) {}
}
