/** Numbers and names as an answer shows them to people. */
@Export
@Version("1.0.0")
@NullMarked
package org.quadrille.api.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
