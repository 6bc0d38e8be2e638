/** The loop in which an experiment asks for runs and is told their results. */
@NullMarked
package org.quadrille.engine.drive;

import org.jspecify.annotations.NullMarked;
