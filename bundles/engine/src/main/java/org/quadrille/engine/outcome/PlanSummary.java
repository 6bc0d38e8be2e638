package org.quadrille.engine.outcome;

import java.util.List;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;

/**
 * What a study will do.
 *
 * @param methods as chosen; an {@code auto} among them decides once it has seen the runs
 * @param outputs the model's, if the study has one
 * @param runs how many runs it makes, unless a tolerance stops it sooner
 * @param nodes how many of them are the surrogate's own points
 */
public record PlanSummary(
    OutputResult.Methods methods,
    long seed,
    List<String> outputs,
    long runs,
    long nodes,
    List<Warning> warnings) {}
