/**
 * The applications of Cai, Xiong, Wang and Li, "Control variates with a dimension reduced-Bayesian
 * Monte Carlo sampler", section 5.
 */
@NullMarked
package org.quadrille.examples.applications;

import org.jspecify.annotations.NullMarked;
