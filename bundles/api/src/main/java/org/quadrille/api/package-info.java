/** The entry service, {@link org.quadrille.api.Quadrille}, and the ways in which a study ends. */
@Export
@Version("1.2.0")
@NullMarked
package org.quadrille.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
