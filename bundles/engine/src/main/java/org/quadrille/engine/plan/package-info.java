/** Settles the methods and the points before any run is spent. */
@NullMarked
package org.quadrille.engine.plan;

import org.jspecify.annotations.NullMarked;
