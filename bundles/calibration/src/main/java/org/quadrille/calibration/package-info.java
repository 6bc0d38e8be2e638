/**
 * Which parameters agree with measurements. A point is a set of parameters in the prior's standard
 * normal space.
 */
@NullMarked
package org.quadrille.calibration;

import org.jspecify.annotations.NullMarked;
