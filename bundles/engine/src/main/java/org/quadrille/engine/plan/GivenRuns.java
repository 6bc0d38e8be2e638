package org.quadrille.engine.plan;

import java.util.Optional;
import org.quadrille.api.method.Layout;
import org.quadrille.api.model.Runs;

/**
 * A table of runs.
 *
 * @param inputs a column for each of the study's inputs, constants too
 * @param layout {@link Layout#given}, with the number of consecutive rows that belong together
 * @param repeats further runs at the same points, with a column for each of the outputs
 */
public record GivenRuns(
    double[][] inputs, Layout layout, GivenOutputs outputs, Optional<Runs> repeats) {}
