/** The {@code list} command. */
@NullMarked
package org.quadrille.cli.list;

import org.jspecify.annotations.NullMarked;
