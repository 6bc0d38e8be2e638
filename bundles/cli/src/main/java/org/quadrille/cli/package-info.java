/** The commands. */
@NullMarked
package org.quadrille.cli;

import org.jspecify.annotations.NullMarked;
