/** External programs as models. */
@NullMarked
package org.quadrille.models.command;

import org.jspecify.annotations.NullMarked;
