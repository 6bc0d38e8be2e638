/** The command that fits distributions to measurements. */
@NullMarked
package org.quadrille.cli.fit;

import org.jspecify.annotations.NullMarked;
