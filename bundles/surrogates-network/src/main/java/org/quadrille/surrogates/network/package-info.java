/** An ensemble of small neural networks, for kinks, fronts and jumps that run across inputs. */
@NullMarked
package org.quadrille.surrogates.network;

import org.jspecify.annotations.NullMarked;
