/** Models, and the services that open and run them. */
@Export
@Version("1.2.0")
@NullMarked
package org.quadrille.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
