package org.quadrille.engine.propagate;

import java.util.List;
import java.util.Map;
import org.quadrille.api.result.Warning;

/**
 * What an answer says of how its runs were made.
 *
 * @param started when the work began, by {@link System#nanoTime}
 * @param reused how many runs came from the store
 * @param series the vector outputs, with their elements
 * @param warnings those from outside the analysis
 */
public record RunFacts(
    long started,
    long reused,
    Map<String, Long> approximationRuns,
    Map<String, List<String>> series,
    List<Warning> warnings) {}
