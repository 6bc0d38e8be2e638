/** What the analysers that lay out runs of their own have in common. */
@NullMarked
package org.quadrille.sensitivity.pattern;

import org.jspecify.annotations.NullMarked;
