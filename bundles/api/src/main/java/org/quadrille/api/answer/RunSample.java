package org.quadrille.api.answer;

import java.util.Map;

/**
 * Some runs, as columns by name.
 *
 * @param inputs those that vary
 * @param outputs NaN where a run failed
 */
public record RunSample(Map<String, double[]> inputs, Map<String, double[]> outputs) {}
