/** Finds a program's outputs in what it prints or writes, in bounded memory. */
@NullMarked
package org.quadrille.models.reading;

import org.jspecify.annotations.NullMarked;
