package org.quadrille.engine.outcome;

import java.util.Map;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;

/**
 * A result, with what a report and {@code predict} need.
 *
 * @param study as it was run, with its seed
 * @param sample the first runs, failed ones too
 * @param failures the first failed runs
 * @param portraits for each output that some run gave
 */
public record Outcome(
    Study study,
    Result result,
    RunSample sample,
    RunSample failures,
    Map<String, Portrait> portraits) {}
