/** What a user asks: inputs, a model, a budget and, optionally, the methods. */
@Export
@Version("1.2.0")
@NullMarked
package org.quadrille.api.study;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
