/**
 * The five method services. A method never calls the model: it says which points it needs and is
 * handed their results.
 *
 * <p>Points travel as {@code double[][]} with a column for each input, so {@code x[j][i]} is input
 * j of run i. Arrays are shared, not copied: whoever receives one must not change it.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.quadrille.api.method;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
