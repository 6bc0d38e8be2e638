/** Contract tests that every provider inherits. */
@NullMarked
package org.quadrille.testkit;

import org.jspecify.annotations.NullMarked;
