package org.quadrille.engine.outcome;

import java.util.List;
import java.util.Map;
import org.quadrille.api.result.Warning;

/**
 * What runs that were made elsewhere gave.
 *
 * @param outputs the names of the columns to analyse
 * @param columns those, and any that a surrogate may ask for; NaN marks a failed or missing run
 * @param warnings what was noticed in reading them, for the result
 */
public record GivenOutputs(
    List<String> outputs, Map<String, double[]> columns, List<Warning> warnings) {}
