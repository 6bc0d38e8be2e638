package org.quadrille.api.answer;

import org.quadrille.api.provider.InstalledProvider;

/**
 * A provider that took part in an answer.
 *
 * @param version that of its bundle or jar; empty when it has none
 */
public record UsedProvider(InstalledProvider provider, String version) {}
