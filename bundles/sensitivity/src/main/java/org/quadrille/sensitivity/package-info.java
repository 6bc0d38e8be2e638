/** Sensitivity analysers. */
@NullMarked
package org.quadrille.sensitivity;

import org.jspecify.annotations.NullMarked;
