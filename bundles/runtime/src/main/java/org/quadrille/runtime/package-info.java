/** Feeds the engine from the service registry. */
@NullMarked
package org.quadrille.runtime;

import org.jspecify.annotations.NullMarked;
