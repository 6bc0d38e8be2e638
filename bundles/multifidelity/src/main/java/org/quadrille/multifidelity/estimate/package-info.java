/** What the runs of all models say of one output: by linear regression, or by surrogates. */
@NullMarked
package org.quadrille.multifidelity.estimate;

import org.jspecify.annotations.NullMarked;
