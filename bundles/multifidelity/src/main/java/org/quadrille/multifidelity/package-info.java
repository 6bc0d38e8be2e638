/**
 * A model's answer with the help of cheaper approximations: the pilot, the allocation and the
 * stages.
 */
@NullMarked
package org.quadrille.multifidelity;

import org.jspecify.annotations.NullMarked;
