/** One network, and how its weights are learnt. */
@NullMarked
package org.quadrille.surrogates.network.training;

import org.jspecify.annotations.NullMarked;
