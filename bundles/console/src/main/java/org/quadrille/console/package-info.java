/** The Gogo scope {@code quadrille}, and the console that the launcher opens. */
@NullMarked
package org.quadrille.console;

import org.jspecify.annotations.NullMarked;
