package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.distribution.Marginal;

/** The answer on calibration: its JSON and its files, with its words and figures. */
final class CalibrationSection {
  private CalibrationSection() {}

  static Conclusion conclusion(Findings found, Predictions predictions) {
    Posterior posterior = found.posterior();
    Problem problem = found.problem();
    CalibrationWords words = new CalibrationWords(found);
    Map<String, double[]> draws = new LinkedHashMap<>();
    Section section = Section.of(CalibrationQuestion.KEY, "Calibration", json(found));
    for (int j = 0; j < problem.dimension(); j++) {
      draws.put(found.priors().name(j), posterior.column(j));
      section = section.quantity(found.priors().name(j), words.range(j));
    }
    for (Text paragraph : words.paragraphs()) {
      section = section.paragraph(paragraph);
    }
    for (Warning warning : new CalibrationWarnings(found).all()) {
      section = section.warning(warning);
    }
    for (Figure figure : new CalibrationFigures(found, predictions).all()) {
      section = section.figure(figure);
    }
    for (String note : words.notes()) {
      section = section.note(note);
    }
    return Conclusion.NONE
        .withSection(
            section
                .quantity("converged", found.converged() ? "yes" : "no")
                .file(CalibrationQuestion.POSTERIOR, Data.of(draws))
                .file(CalibrationQuestion.FITTED, FittedData.columns(problem, found.fitted())))
        .withOutputs(predictions.results(found.confirmation().tilt()));
  }

  private static Data json(Findings found) {
    Priors priors = found.priors();
    double[][] correlations = Shape.correlations(found.posterior().values());
    Map<String, Data> noise = new LinkedHashMap<>();
    for (FittedData own : found.fitted()) {
      noise.put(
          own.output().name(),
          Data.EMPTY
              .with("sd", own.sd().quantile(0.5))
              .with("correlation", own.correlation().quantile(0.5))
              .with("scale", own.output().rule().logarithmic() ? "log" : "linear")
              .with("measurements", own.output().count()));
    }
    return Data.EMPTY
        .with("converged", found.converged())
        .with("log_evidence", found.logEvidence().<Object>map(own -> own).orElse(Double.NaN))
        .with("parameters", byName(priors, j -> parameter(found, j)))
        .with("correlation", byName(priors, a -> byName(priors, b -> correlations[a][b])))
        .with("noise", noise)
        .with("undetermined", found.named(found.where(found::isOpen)))
        .with("determined_together", found.shape().tied().stream().map(found::named).toList())
        .with("modes", found.shape().modes().stream().map(mode -> mode(found, mode)).toList())
        .with("method", found.confirmation().isExact() ? "model" : "emulator")
        .with("log_likelihood_error", found.confirmation().error());
  }

  private static Data mode(Findings found, int[] mode) {
    return Data.EMPTY
        .with("share", found.share(mode))
        .with("median", byName(found.priors(), j -> found.median(mode, j)));
  }

  private static Data parameter(Findings found, int parameter) {
    Draws own = found.parameters().get(parameter);
    Marginal prior = found.priors().marginal(parameter);
    UnaryOperator<Estimate> possible =
        estimate ->
            new Estimate(
                estimate.value(),
                Math.max(prior.low(), estimate.low()),
                Math.min(prior.high(), estimate.high()));
    List<Data> quantiles = new ArrayList<>();
    for (double probability : found.problem().context().study().quantiles()) {
      Estimate at = possible.apply(own.quantile(probability));
      quantiles.add(
          Data.EMPTY
              .with("probability", probability)
              .with("value", at.value())
              .with("low", at.low())
              .with("high", at.high()));
    }
    return Data.EMPTY
        .with("mean", possible.apply(own.mean()))
        .with("sd", own.sd())
        .with("best", found.posterior().best()[parameter])
        .with("learnt", found.learnt(parameter))
        .with("quantiles", quantiles);
  }

  private static Map<String, Object> byName(Priors priors, IntFunction<Object> value) {
    Map<String, Object> values = new LinkedHashMap<>();
    IntStream.range(0, priors.count()).forEach(j -> values.put(priors.name(j), value.apply(j)));
    return values;
  }
}
