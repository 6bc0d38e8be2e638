/** The {@code analyze} command: the answer from runs that exist already. */
@NullMarked
package org.quadrille.cli.analyze;

import org.jspecify.annotations.NullMarked;
