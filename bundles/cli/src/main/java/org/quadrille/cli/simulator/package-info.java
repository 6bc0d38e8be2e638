/** The commands around an expensive model: {@code check}, {@code sample} and {@code cancel}. */
@NullMarked
package org.quadrille.cli.simulator;

import org.jspecify.annotations.NullMarked;
