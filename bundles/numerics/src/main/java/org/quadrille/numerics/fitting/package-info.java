/** Fits distributions to measurements, and draws the others that they may have come from. */
@Export(attribute = "status=provisional")
@ProviderType
@Version("0.2.0")
@NullMarked
package org.quadrille.numerics.fitting;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.ProviderType;
import org.osgi.annotation.versioning.Version;
