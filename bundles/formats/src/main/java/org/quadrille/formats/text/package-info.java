/** What all text files share: opening, decoding and quoting them in messages. */
@Export(attribute = "status=provisional")
@Version("0.2.0")
@NullMarked
package org.quadrille.formats.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
