/** A fitted surrogate that stands in for the model. */
@Export
@Version("1.1.0")
@NullMarked
package org.quadrille.api.predict;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
