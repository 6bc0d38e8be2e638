/** Threads, and blocks of runs in order. */
@NullMarked
package org.quadrille.engine.schedule;

import org.jspecify.annotations.NullMarked;
