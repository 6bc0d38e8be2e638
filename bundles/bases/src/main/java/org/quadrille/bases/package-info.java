/** Polynomial bases. */
@NullMarked
package org.quadrille.bases;

import org.jspecify.annotations.NullMarked;
