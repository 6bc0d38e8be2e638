/** A study's inputs: which of them vary, and how points of the unit cube become their values. */
@NullMarked
package org.quadrille.engine.inputs;

import org.jspecify.annotations.NullMarked;
