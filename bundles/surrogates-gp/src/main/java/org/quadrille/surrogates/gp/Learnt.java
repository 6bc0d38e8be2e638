package org.quadrille.surrogates.gp;

/**
 * The hyperparameters of a fit.
 *
 * @param noise the variance of the noise, as a share of the output's
 */
record Learnt(Metric metric, double nugget, double noise) {}
