/** Drafts of an answer, the corrections that are applied to them, and the seal. */
@NullMarked
package org.quadrille.engine.answer;

import org.jspecify.annotations.NullMarked;
