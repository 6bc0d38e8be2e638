/**
 * Tables in .xlsx workbooks, read with the JDK's streaming XML parser.
 *
 * <p>The libraries measured clearly worse on a sheet of 100,000 rows. fastexcel-reader 0.20 fills
 * each row up to its last cell, so a formatted empty cell in column XFD makes it four times slower.
 * Apache POI's streaming reader is twice as slow, and adds a second to start-up and 15 MB.
 */
@NullMarked
package org.quadrille.formats.xlsx;

import org.jspecify.annotations.NullMarked;
