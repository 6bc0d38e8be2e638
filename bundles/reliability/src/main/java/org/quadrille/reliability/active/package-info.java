/** A Gaussian process that learns where the limit lies. Provisional. */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.reliability.active;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
