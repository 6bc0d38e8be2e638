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
      String names = DataColumns.listed(found.beyond().stream().map(found.priors()::name).toList());
      warnings.add(
          new Warning(
                  "prior-conflict",
                  "the data ask for values beyond the prior of "
                      + names
                      + ", so the posterior is a compromise that agrees with neither; check the units, and widen that prior")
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
    return (check.error() < Confirmation.TOLERANCE
            ? "too few runs lie where the posterior does to confirm it"
            : "where the posterior lies, the predicted log-likelihood misses the runs' by "
                + Digits.number(check.error(), 2)
                + ", and at most "
                + Confirmation.TOLERANCE
                + " would confirm it")
        + (check.sets() < EmulatedResponse.MOST_RUNS
            ? "; raise `runs`, which keeps those that are stored, or make the runs that `suggest` names"
            : "; the emulator takes no more runs, so the model may be too rough or too noisy for it");
  }

  private Optional<Warning> ofResiduals(int output) {
    Misfit misfit = found.misfits().get(output);
    FittedData fitted = found.fitted().get(output);
    String name = "`" + fitted.output().name() + "`";
    if (misfit.widens()) {
      return Optional.of(
          new Warning(
                  "misfit",
                  "the model cannot follow the measurements of "
                      + name
                      + ": at its best fit "
                      + (misfit.tooLarge()
                          ? "the residuals are "
                              + Digits.number(misfit.excess(), 2)
                              + " times as large as the stated noise"
                          : "the residuals follow a pattern that the noise does not explain")
                      + ". The ranges are widened for that, but the parameters of a wrong model need not be the true ones; look at the residuals in the report")
              .graded(Warning.Gravity.GRAVE, "the model cannot follow the data"));
    } else if (misfit.pattern() > 0) {
      return Optional.of(
          correlated(
              "neighbouring residuals of "
                  + name
                  + " correlate at "
                  + Digits.number(misfit.pattern(), 2)
                  + " beyond the stated `correlation`, so the ranges are too narrow; leave `correlation` out"));
    } else if (fitted.output().rule().correlation().isEmpty()
        && fitted.correlation().at(FittedData.LOW) > CORRELATED) {
      return Optional.of(
          correlated(
              "neighbouring residuals of "
                  + name
                  + " correlate at "
                  + Digits.number(fitted.correlation().at(0.5), 3)
                  + ": either the noise drifts, or the model cannot follow the data. The ranges allow for that correlation; look at the residuals in the report"));
    }
    return Optional.empty();
  }

  private static Warning correlated(String message) {
    return new Warning("correlated-residuals", message)
        .graded(Warning.Gravity.CAUTION, "the model may miss something in the data");
  }
}
