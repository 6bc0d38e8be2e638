/** Starts Felix with the installation's bundles, and hands it the command line. */
@NullMarked
package org.quadrille.launcher;

import org.jspecify.annotations.NullMarked;
