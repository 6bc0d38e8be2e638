package org.quadrille.engine.answer;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.tails.SurrogateDraws;

/** What there is to show of one output. */
record OutputDiagnostics(
    Optional<Histogram> histogram,
    Optional<Validation> validation,
    Map<String, Curve> mainEffects,
    Set<String> undecidedInputs,
    Conditions conditions,
    List<Data> figures)
    implements Diagnostics {
  /** Draws the pictures of a finished draft. */
  static OutputDiagnostics of(Scope scope, SurrogateDraws draws, OutputDraft output) {
    FittedOutput fit = output.fit();
    boolean rough = output.sources().indicesFromSurrogate() && fit.grade().isBelow(FitGrade.FAIR);
    Set<String> dependent =
        scope.inputs().dependentNames().stream()
            .flatMap(List::stream)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Set<String> undecided =
        new LinkedHashSet<>(
            rough ? output.result().indices().total().keySet() : output.undecided());
    undecided.addAll(dependent);
    InputEffects effects = new InputEffects(scope, output.result());
    List<Data> figures = new ArrayList<>(output.figures());
    fit.singleRuns()
        .flatMap(own -> effects.halvedSpreads(own, draws))
        .ifPresent(figure -> figures.add(figure.toData()));
    return new OutputDiagnostics(
        output.histogram().get(),
        fit.validation().map(runs -> new Validation(runs.values(), runs.predictions())),
        fit.surrogate().map(effects::mainEffects).orElse(Map.of()),
        undecided,
        new Conditions(
            output.warnings().stream().map(Warning::code).collect(Collectors.toSet()),
            dependent,
            fit.predictor().isPresent()),
        figures);
  }
}
