/** Minimisers. Open to plug-ins, but provisional: it may change in any release. */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.numerics.optimize;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
