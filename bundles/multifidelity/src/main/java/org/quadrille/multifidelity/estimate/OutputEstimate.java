package org.quadrille.multifidelity.estimate;

import java.util.Optional;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Estimate;

/**
 * What all models' runs say of one output.
 *
 * @param variances for each model, the variance of the error that more of its runs would shrink,
 *     times the number of its runs and over the output's variance; 0 for a model that is not used
 * @param alone the half-width that the model's own runs give without the others
 * @param surrogate of the model, from the runs of all
 */
public record OutputEstimate(
    Estimate mean, double[] variances, double alone, Optional<Surrogate> surrogate) {}
