/**
 * Feeds the engine from the service registry, and tells why a bundle's providers are not there.
 * Provisional: it may change in any release.
 */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.runtime;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
