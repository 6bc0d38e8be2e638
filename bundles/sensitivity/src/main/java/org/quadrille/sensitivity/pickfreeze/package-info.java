/** Sobol' indices from runs that share some of their inputs. */
@NullMarked
package org.quadrille.sensitivity.pickfreeze;

import org.jspecify.annotations.NullMarked;
