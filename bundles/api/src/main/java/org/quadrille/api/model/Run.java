package org.quadrille.api.model;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One run of a {@link Simulator} that is to be made.
 *
 * @param number its place in the design, from 1
 * @param seed for a stochastic solver: from 1 to 2^31 - 2, fixed by the study's seed and the number
 * @param inputs a value for each of the study's inputs, constants too
 * @param folder for this run alone, and the same after a restart; whoever needs it makes it
 */
@ProviderType
public record Run(long number, int seed, double[] inputs, Path folder) {}
