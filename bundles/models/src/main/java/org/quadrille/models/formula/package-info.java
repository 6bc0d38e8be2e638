/** Formulas: parsed, compiled once, and evaluated on columns of points. */
@NullMarked
package org.quadrille.models.formula;

import org.jspecify.annotations.NullMarked;
