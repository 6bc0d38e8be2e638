/** The user's own cheap approximations, as control variates. */
@NullMarked
package org.quadrille.strategies.controls;

import org.jspecify.annotations.NullMarked;
