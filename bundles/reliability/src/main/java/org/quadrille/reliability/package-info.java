/** The methods for the probability of failure, and what they share. Provisional. */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.reliability;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
