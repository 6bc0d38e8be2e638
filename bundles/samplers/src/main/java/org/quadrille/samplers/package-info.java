/** Point sets. */
@NullMarked
package org.quadrille.samplers;

import org.jspecify.annotations.NullMarked;
