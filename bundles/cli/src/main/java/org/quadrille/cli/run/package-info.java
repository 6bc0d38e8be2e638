/** The {@code run} command. */
@NullMarked
package org.quadrille.cli.run;

import org.jspecify.annotations.NullMarked;
