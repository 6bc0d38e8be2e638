/** What all providers share: a descriptor, typed options, and the means to find each other. */
@Export
@Version("1.2.0")
@NullMarked
package org.quadrille.api.provider;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
