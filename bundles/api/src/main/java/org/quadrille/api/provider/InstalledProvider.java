package org.quadrille.api.provider;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A provider as {@code list} shows it.
 *
 * @param kind such as {@code sampler}, {@code basis}, {@code surrogate}, {@code strategy}, {@code
 *     sensitivity}, {@code model} or {@code executor}
 * @param bundle where it comes from
 */
@ProviderType
public record InstalledProvider(String kind, String bundle, Descriptor descriptor) {}
