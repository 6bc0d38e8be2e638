/** The SQLite run store. */
@NullMarked
package org.quadrille.store;

import org.jspecify.annotations.NullMarked;
