/** The surrogates of a study, as a file in its out folder. */
@NullMarked
package org.quadrille.cli.saved;

import org.jspecify.annotations.NullMarked;
