package org.quadrille.engine.plan;

import org.quadrille.api.method.Layout;

/**
 * A table of runs.
 *
 * @param inputs a column for each of the study's inputs, constants too
 * @param layout {@link Layout#given}, with the number of consecutive rows that belong together
 */
public record GivenRuns(double[][] inputs, Layout layout, GivenOutputs outputs) {}
