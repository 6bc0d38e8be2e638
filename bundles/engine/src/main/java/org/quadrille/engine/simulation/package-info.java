/** Opens a model and makes its runs. */
@NullMarked
package org.quadrille.engine.simulation;

import org.jspecify.annotations.NullMarked;
