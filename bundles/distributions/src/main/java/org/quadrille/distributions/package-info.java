/** Families of distributions beyond the API's own, and copulas. */
@NullMarked
package org.quadrille.distributions;

import org.jspecify.annotations.NullMarked;
