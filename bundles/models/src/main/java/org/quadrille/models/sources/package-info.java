/** Finds the files that may be part of a simulator, although the study does not declare them. */
@NullMarked
package org.quadrille.models.sources;

import org.jspecify.annotations.NullMarked;
