/**
 * Work that is done in parallel, or only when it is needed. Open to plug-ins, but provisional: it
 * may change in any release.
 */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.numerics.work;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
