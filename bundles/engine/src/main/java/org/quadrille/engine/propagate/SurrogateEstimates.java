package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.answer.FittedOutput;
import org.quadrille.engine.answer.NoiseDetails;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.engine.surrogate.NoisySurrogate;
import org.quadrille.engine.tails.RunTails;
import org.quadrille.engine.tails.SingleRuns;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.engine.tails.SurrogateTails;
import org.quadrille.engine.tails.Tails;
import org.quadrille.numerics.integration.IntegratedSurrogate;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.validation.OutOfSample;

/** Drafts from surrogates alone, under any distributions of their inputs. */
public record SurrogateEstimates(Scope scope, MethodChoice methods, SurrogateDraws draws) {

  /** Estimates for one study. */
  public static SurrogateEstimates of(Scope scope) {
    return new SurrogateEstimates(scope, MethodChoice.of(scope), new SurrogateDraws(scope));
  }

  /**
   * The draft of an output whose surrogate predicts at the study's points, and has been validated.
   */
  public OutputDraft draft(FittedOutput fit, Optional<Noise> noise) {
    Predictor predictor = fit.predictor().orElseThrow();
    OutOfSample runs = fit.validation().orElseThrow();
    Setup setup = methods.fitter().setup();
    IntegratedSurrogate integrated =
        IntegratedSurrogate.of(
            fit.surrogate().orElseThrow(), predictor, runs, setup, scope.inputs().joint());
    Surrogate surrogate =
        noise
            .<Surrogate>map(own -> NoisySurrogate.of(integrated, own, runs, draws))
            .orElse(integrated);
    FittedOutput fitted =
        new FittedOutput(
            fit.name(), Optional.of(surrogate), fit.validation(), fit.q2(), fit.range());
    OutputFit whole = new OutputFit(Optional.of(surrogate), fit.validation(), Optional.empty());
    Sensitivities analysers =
        new Sensitivities(
            methods, Map.of(), new OutputEvidence(RunSet.NONE, whole, scope.inputs(), setup, null));
    List<Finding<Indices>> found = analysers.findings();
    Indices indices =
        methods.givesIndices()
            ? AllInputs.complete(scope.study(), Sensitivities.merged(found))
            : Indices.NONE;
    List<Warning> warnings = new ArrayList<>();
    found.forEach(own -> warnings.addAll(own.warnings()));
    fitted.poorFit(!indices.first().isEmpty(), scope.isStochastic()).ifPresent(warnings::add);
    Tails tails =
        new Tails(
            new RunTails(RunSet.NONE, 1, limit(fit.name()), scope.confidence()),
            Optional.of(
                new SurrogateTails(draws, new SingleRuns(predictor, noise), runs, fit.range())));
    OutputResult.Methods used =
        new OutputResult.Methods(
            MethodChoice.GIVEN, integrated.id(), "surrogate", Sensitivities.ids(found));
    Estimate mean = integrated.integrals().mean();
    Estimate variance = surrogate.varianceShares().orElseThrow().variance();
    OutputResult result =
        tails.result(scope.study(), used, mean, variance, fit.q2(), indices, warnings);
    OutputDraft draft =
        new OutputDraft(fitted, new OutputDraft.Sources(true, true), result, warnings);
    Sensitivities.addDetails(found, draft);
    draft.histogram(tails::histogram);
    new NoiseDetails(scope).addTo(draft, setup);
    return draft;
  }

  /** The draft of an output that is constant, or with NaN of one that has no surrogate. */
  public OutputDraft constant(FittedOutput fit, double value) {
    Optional<OutputResult.Exceedance> exceedance =
        limit(fit.name()).map(limit -> new OutputResult.Exceedance(limit, isAbove(value, limit)));
    return new OutputDraft(
        fit,
        new OutputDraft.Sources(false, false),
        AllInputs.without(scope.study(), methods.ids(MethodChoice.GIVEN), value, exceedance),
        List.of());
  }

  private static Estimate isAbove(double value, double limit) {
    return Double.isNaN(value) ? Estimate.UNDEFINED : Estimate.exact(value > limit ? 1 : 0);
  }

  private Optional<Double> limit(String output) {
    return Optional.ofNullable(scope.study().limits().get(output));
  }
}
