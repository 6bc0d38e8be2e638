/** What a study answers. All of it is immutable plain data. */
@Export
@Version("1.2.0")
@NullMarked
package org.quadrille.api.result;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
