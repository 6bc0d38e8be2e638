package org.quadrille.engine.answer;

import java.util.List;
import java.util.Map;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.plan.GivenOutputs;

/**
 * What an answer says of how its runs were made.
 *
 * @param started when the work began, by {@link System#nanoTime}
 * @param reused how many runs came from the store
 * @param repeats how many more runs there were at the same points
 * @param series the vector outputs, with their elements
 * @param warnings those from outside the analysis
 */
public record RunFacts(
    long started,
    long reused,
    long repeats,
    Map<String, Long> approximationRuns,
    Map<String, List<String>> series,
    List<Warning> warnings) {
  /** The facts of runs that were made elsewhere. */
  public static RunFacts of(long started, GivenOutputs given, long repeats) {
    return new RunFacts(started, 0, repeats, Map.of(), given.series(), given.warnings());
  }
}
