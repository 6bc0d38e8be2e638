/**
 * Hot deployment: Felix File Install watches the folders, and these classes deploy what it finds.
 */
@NullMarked
package org.quadrille.plugins;

import org.jspecify.annotations.NullMarked;
