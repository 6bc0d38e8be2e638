/** Formula, command and UM-Bridge models. */
@NullMarked
package org.quadrille.models;

import org.jspecify.annotations.NullMarked;
