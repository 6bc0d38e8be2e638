/**
 * Measures of how the output's whole distribution depends on each input, from one table of counts.
 */
@NullMarked
package org.quadrille.sensitivity.dependence;

import org.jspecify.annotations.NullMarked;
