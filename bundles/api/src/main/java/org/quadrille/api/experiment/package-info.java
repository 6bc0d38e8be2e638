/** Methods that choose their next runs from earlier ones. */
@Export
@Version("1.1.0")
@NullMarked
package org.quadrille.api.experiment;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
