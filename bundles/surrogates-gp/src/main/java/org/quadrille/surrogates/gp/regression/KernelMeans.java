package org.quadrille.surrogates.gp.regression;

/**
 * The kernel's integrals against the inputs' distribution.
 *
 * @param atCentres z of Cai et al., eq. 9b and 13b: the mean of the kernel about each centre
 * @param whole the mean of the kernel between two independent points, the first term of eq. 10
 */
public record KernelMeans(double[] atCentres, double whole) {}
