/** The command {@code compare}: several methods over many seeds, against the truth. */
@NullMarked
package org.quadrille.cli.compare;

import org.jspecify.annotations.NullMarked;
