/**
 * Contract tests for the method services. Extend the one for your service and return your provider
 * from {@link org.quadrille.testkit.ProviderContract#provider()}.
 *
 * <p>The statistical tests have fixed seeds. They study one smooth model, {@code y = 5 + (exp(a) -
 * 1.2) (exp((b - 10) / 20) - 1)}, with {@code a} uniform on [0, 1], {@code b} on [10, 30] and an
 * unused {@code c} on [-1, 1]. A surrogate may ask for any of these four names as a column.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.quadrille.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
