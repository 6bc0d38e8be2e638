/** What a study or a table gives beside its result, and the services that write it out. */
@Export
@Version("1.1.0")
@NullMarked
package org.quadrille.api.answer;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
