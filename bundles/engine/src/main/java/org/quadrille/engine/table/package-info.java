/** Checks a table of runs against its inputs' distributions, and answers from it. */
@NullMarked
package org.quadrille.engine.table;

import org.jspecify.annotations.NullMarked;
