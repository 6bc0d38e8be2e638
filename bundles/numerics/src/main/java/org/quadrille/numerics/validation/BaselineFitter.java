package org.quadrille.numerics.validation;

import org.quadrille.api.method.SurrogateFitter;

/**
 * The fitter that the surrogate {@code auto} starts from. Its plan lays out the design, and its
 * fits are those that the candidates must beat.
 */
public interface BaselineFitter extends SurrogateFitter {}
