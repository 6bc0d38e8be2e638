package org.quadrille.surrogates.polynomial.hdmr;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Warning;
import org.quadrille.surrogates.polynomial.expansion.Expansion;

/** One output's RS-HDMR. */
final class HdmrSurrogate implements Surrogate {
  private final HdmrPlan plan;
  private final HdmrFit fit;
  private final int output;
  private final Solution solution;
  private final HdmrFit.Converted converted;
  private final Expansion expansion;

  HdmrSurrogate(HdmrPlan plan, HdmrFit fit, int output) {
    this.plan = plan;
    this.fit = fit;
    this.output = output;
    solution = fit.solve(output);
    converted = fit.convert(solution);
    expansion = fit.expansion(output, converted);
  }

  @Override
  public String id() {
    return HdmrFitter.ID;
  }

  @Override
  public Optional<Predictor> predictor() {
    return Optional.of(expansion);
  }

  @Override
  public Optional<Controls> controls() {
    return Optional.of(expansion.asControls(HdmrFitter.ID));
  }

  @Override
  public Optional<Estimate> integral() {
    return Optional.of(estimates().intervals().mean());
  }

  @Override
  public Optional<VarianceShares> varianceShares() {
    return Optional.of(estimates());
  }

  @Override
  public Optional<double[]> outOfSamplePredictions() {
    HdmrFit.Validation validation = fit.validation(output);
    return validation.folds().isEmpty()
        ? Optional.empty()
        : Optional.of(validation.scale().restore(validation.runs().predictions()));
  }

  @Override
  public Optional<double[]> mainEffect(int input, double[] values) {
    return Optional.of(expansion.mainEffect(input, values));
  }

  @Override
  public Data details() {
    HdmrPlan.Shape shape = plan.shape();
    Components components = new Components(expansion, estimates(), plan.setup().inputs());
    return Data.EMPTY
        .with("order", shape.order())
        .with("degree", shape.degree())
        .with("control_order", shape.controlOrder())
        .with("coefficients", Option.word(shape.rule()))
        .with("terms", expansion.terms().size())
        .with(
            "iterations",
            solution.stages().stream().map(stage -> stage.details(solution.variance())).toList())
        .with("index_by_order", components.byOrder(shape.order()))
        .with("components", components.largest());
  }

  @Override
  public List<Warning> warnings() {
    if (solution.isConverged()) {
      return List.of();
    }
    Rule rule = plan.shape().rule();
    String fix =
        switch (rule) {
          case CORRELATION ->
              "it needs many more runs than terms; `coefficients = \"ratio\"` does not";
          case RATIO_PUBLISHED -> "as published it seldom does; `coefficients = \"ratio\"` does";
          case RATIO, DIRECT ->
              "the runs barely tell the terms apart; give more, or lower `order` or `degree`";
        };
    return List.of(
        new Warning(
            "not-converged",
            "the `"
                + Option.word(rule)
                + "` iteration of `hdmr` did not converge, so its step with the least residual was"
                + " kept; "
                + fix));
  }

  private HdmrEstimates estimates() {
    return HdmrEstimates.of(
        expansion, converted, fit.validation(output), plan.setup().confidence());
  }
}
