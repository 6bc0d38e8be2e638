/** The {@code predict} command. */
@NullMarked
package org.quadrille.cli.predict;

import org.jspecify.annotations.NullMarked;
