package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.result.Warning;
import org.quadrille.api.text.Digits;

/** What undermines a posterior. */
record CalibrationWarnings(Findings found) {

  /** A learnt correlation is told of if it is surely above this. */
  private static final double CORRELATED = 0.5;

  List<Warning> all() {
    List<Warning> warnings = new ArrayList<>();
    if (!found.converged()) {
      warnings.add(
          new Warning("not-converged", unconfirmed())
              .graded(Warning.Gravity.GRAVE, "the posterior is not confirmed"));
    }
    if (!found.beyond().isEmpty()) {
      warnings.add(
          new Warning(
                  "prior-conflict",
                  "the data ask for values beyond the prior of %s, so the posterior is a compromise that agrees with neither; check the units, and widen that prior"
                      .formatted(DataColumns.listed(found.named(found.beyond()))))
              .graded(Warning.Gravity.GRAVE, "the data lie beyond the prior"));
    }
    for (int k = 0; k < found.misfits().size(); k++) {
      ofResiduals(k).ifPresent(warnings::add);
    }
    if (found.confirmation().failed() > 0) {
      warnings.add(
          new Warning(
                  "failed-in-posterior",
                  "the model failed for "
                      + found.confirmation().failed()
                      + " of the sets of parameters that would fit the data. Where failures lie together, the posterior leaves that region out, and its edge is rough")
              .graded(Warning.Gravity.CAUTION, "the model fails where the posterior lies"));
    }
    warnings.addAll(found.problem().data().warnings());
    return warnings;
  }

  private String unconfirmed() {
    Confirmation check = found.confirmation();
    if (check.holds()) {
      return "independent samplers disagree on the posterior, as they may with many modes or a very thin ridge; narrow the priors, or hold constant one of the parameters that are only determined together";
    }
    return (check.edge() >= Confirmation.MOST_OPEN
            ? "for "
                + Digits.roughPercent(check.edge())
                + " of the posterior, the runs leave open whether the model fails"
            : check.error() < Confirmation.TOLERANCE
                ? "too few runs lie where the posterior does to confirm it"
                : "where the posterior lies, the predicted log-likelihood misses the runs' by %s, and at most %s would confirm it"
                    .formatted(Digits.number(check.error(), 2), Confirmation.TOLERANCE))
        + (check.sets() < EmulatedResponse.MOST_RUNS
            ? "; raise `runs`, which keeps those that are stored, or make the runs that `suggest` names"
            : "; the emulator takes no more runs, so the model may be too rough or too noisy for it");
  }

  private Optional<Warning> ofResiduals(int output) {
    Misfit misfit = found.misfits().get(output);
    FittedData fitted = found.fitted().get(output);
    String name = fitted.output().name();
    if (misfit.widens()) {
      String how =
          misfit.tooLarge()
              ? "are " + Digits.number(misfit.excess(), 2) + " times as large as the stated noise"
              : "follow a pattern that the noise does not explain";
      return Optional.of(
          new Warning(
                  "misfit",
                  "the model cannot follow the measurements of `%s`: at its best fit the residuals %s. The ranges are widened for that, but the parameters of a wrong model need not be the true ones; look at the residuals in the report"
                      .formatted(name, how))
              .graded(Warning.Gravity.GRAVE, "the model cannot follow the data"));
    } else if (misfit.pattern() > 0) {
      return correlated(
          name,
          Digits.number(misfit.pattern(), 2),
          " beyond the stated `correlation`, so the ranges are too narrow; leave `correlation` out");
    } else if (fitted.output().rule().correlation().isEmpty()
        && fitted.correlation().at(FittedData.LOW) > CORRELATED) {
      return correlated(
          name,
          Digits.number(fitted.correlation().at(0.5), 3),
          ": either the noise drifts, or the model cannot follow the data. The ranges allow for that correlation; look at the residuals in the report");
    }
    return Optional.empty();
  }

  private static Optional<Warning> correlated(String output, String correlation, String meaning) {
    String message = "neighbouring residuals of `" + output + "` correlate at " + correlation;
    return Optional.of(
        new Warning("correlated-residuals", message + meaning)
            .graded(Warning.Gravity.CAUTION, "the model may miss something in the data"));
  }
}
