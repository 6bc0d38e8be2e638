/** Models behind a server that speaks version 1 of the UM-Bridge protocol. */
@NullMarked
package org.quadrille.models.umbridge;

import org.jspecify.annotations.NullMarked;
