package org.quadrille.api.predict;

import java.util.List;
import org.quadrille.api.result.Warning;

/**
 * Predictions at some points, as columns. A point that lacks an input gives NaN.
 *
 * @param values a column for each output
 * @param low the lower bounds, at the study's confidence; NaN when they are not known
 * @param high the upper bounds
 * @param warnings what the user should know of these points
 */
public record Prediction(
    double[][] inputs,
    double[][] values,
    double[][] low,
    double[][] high,
    List<Warning> warnings) {}
