/** Where the engine keeps a simulator's runs. Provisional. */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.engine.store;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
