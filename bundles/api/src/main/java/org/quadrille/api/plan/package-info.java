/** A study that has been checked and not yet run. */
@Export
@Version("1.0.0")
@NullMarked
package org.quadrille.api.plan;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
