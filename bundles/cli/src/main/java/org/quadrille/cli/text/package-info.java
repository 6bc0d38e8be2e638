/** Text for a terminal: columns, paragraphs and the answer to a study. */
@NullMarked
package org.quadrille.cli.text;

import org.jspecify.annotations.NullMarked;
