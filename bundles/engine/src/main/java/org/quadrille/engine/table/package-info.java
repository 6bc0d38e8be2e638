/** Checks a table of runs against its inputs' distributions, and answers from it. */
@Export(attribute = "status=provisional")
@Version("0.1.0")
@NullMarked
package org.quadrille.engine.table;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
