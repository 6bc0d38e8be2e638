/** Learns lengths, nuggets and subspaces from the runs. */
@NullMarked
package org.quadrille.surrogates.gp.learning;

import org.jspecify.annotations.NullMarked;
