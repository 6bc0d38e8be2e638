/** What all text files share: opening, decoding and quoting them in messages. */
@NullMarked
package org.quadrille.formats.text;

import org.jspecify.annotations.NullMarked;
