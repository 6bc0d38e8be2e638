/**
 * Small probabilities in the standard normal space. A point fails where its margin is at most 0,
 * and one whose margin is NaN does not. Provisional.
 */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.numerics.rare;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
