/** The HTML report. */
@NullMarked
package org.quadrille.report;

import org.jspecify.annotations.NullMarked;
