/**
 * Dense linear algebra on {@code double[][]} rows. The hot loops add multiples of whole rows to a
 * row, which the JIT turns into SIMD without reordering any sum, so results have the same bits on
 * any processor and any number of threads. Only the optional Vector API changes the last bits. Open
 * to plug-ins, but provisional.
 */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.numerics.linear;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
