/** Opens a model and makes its runs. */
@NullMarked
package org.quadrille.engine.evaluate;

import org.jspecify.annotations.NullMarked;
