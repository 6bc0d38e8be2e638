/** JMH benchmarks. {@code benchmarks/peers/compare.py kernels} runs them beside NumPy. */
@NullMarked
package org.quadrille.benchmarks;

import org.jspecify.annotations.NullMarked;
