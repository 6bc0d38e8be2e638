/**
 * The noise of a stochastic simulator, from a fit's residuals. Open to plug-ins, but provisional.
 */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.numerics.noise;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
