/** Study files, tables and results. */
@NullMarked
package org.quadrille.formats;

import org.jspecify.annotations.NullMarked;
