/** The {@code init} command. */
@NullMarked
package org.quadrille.cli.init;

import org.jspecify.annotations.NullMarked;
