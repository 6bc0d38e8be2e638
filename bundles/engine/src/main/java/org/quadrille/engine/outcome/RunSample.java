package org.quadrille.engine.outcome;

import java.util.Map;

/**
 * Some runs, at most a few thousand, for plots.
 *
 * @param inputs a column for each input that varies
 * @param outputs a column for each output; NaN where it failed
 */
public record RunSample(Map<String, double[]> inputs, Map<String, double[]> outputs) {}
