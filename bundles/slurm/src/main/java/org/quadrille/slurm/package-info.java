/** The Slurm executor. */
@NullMarked
package org.quadrille.slurm;

import org.jspecify.annotations.NullMarked;
