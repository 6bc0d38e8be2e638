/**
 * The commands on a running framework, for the launcher and for Gogo. Provisional: it may change in
 * any release.
 */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.shell;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
