package org.quadrille.numerics.optimize;

/**
 * The best point that a search found.
 *
 * @param value the objective there; infinite when it was undefined at the start
 * @param converged whether a tolerance was met, and not a limit or a dead end
 */
public record Minimum(
    double[] point, double value, int iterations, int evaluations, boolean converged) {}
