/** Runs that go where the surrogate is unsure. */
@NullMarked
package org.quadrille.samplers.adaptive;

import org.jspecify.annotations.NullMarked;
