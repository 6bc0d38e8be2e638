/** Plans a study, schedules its runs and gathers the estimates. */
@NullMarked
package org.quadrille.engine;

import org.jspecify.annotations.NullMarked;
