/** Turns a table of measurements into inputs. */
@NullMarked
package org.quadrille.engine.measurements;

import org.jspecify.annotations.NullMarked;
