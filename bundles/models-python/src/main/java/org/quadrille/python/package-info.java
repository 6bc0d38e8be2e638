/** Python functions and FMUs as models, in workers that stay alive. */
@NullMarked
package org.quadrille.python;

import org.jspecify.annotations.NullMarked;
