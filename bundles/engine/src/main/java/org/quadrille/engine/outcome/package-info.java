/** What the engine takes and gives beyond the API, as plain data. Provisional. */
@Export(attribute = "status=provisional")
@Version("0.1.0")
@NullMarked
package org.quadrille.engine.outcome;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
