/** Several methods over many seeds: their errors, coverage and time. */
@Export
@Version("1.0.0")
@NullMarked
package org.quadrille.api.compare;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
