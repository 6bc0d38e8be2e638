package org.quadrille.reliability;

import java.util.List;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.text.Digits;

/** Holds any method's finding to what its runs have seen. */
record EarnedFailure(ExperimentContext context, SeenRuns runs) {
  /** The key of the details that tell what the runs leave open. */
  static final String UNSEEN = "unseen";

  /** An upper end that grows by this factor is worth a warning, whatever the verdict. */
  private static final double NOTABLE = 1.5;

  Finding<Failure> of(Finding<Failure> found) {
    Estimate own = found.value().probability();
    if (!own.hasInterval()) {
      return found;
    }
    Unseen unseen = runs.unseen();
    // A failure that no run has come near is as much a guess as safety there.
    boolean guessed =
        runs.failures() == 0 || unseen.hides(Findings.designPoint(context, found.value()));
    double doubt = guessed ? unseen.beyond() + unseen.cells() : 0;
    Finding<Failure> finding =
        withProbability(found, widened(own, unseen, doubt))
            .with(
                UNSEEN,
                Data.EMPTY
                    .with("combinations", unseen.cells())
                    .with("beyond", unseen.beyond())
                    .with("between", runs.widestGap()));
    for (String reading : List.of(Findings.IF_SAFE, Findings.IF_FAILURES)) {
      if (found.details().has(reading)) {
        finding = finding.with(reading, widened(found.details().estimate(reading), unseen, doubt));
      }
    }
    if (matters(found.value(), finding.value())) {
      finding =
          finding.warning(
              "unseen-inputs",
              unseen.likeliest()
                  + ". What no run has seen has the probability "
                  + Digits.probability(
                      Estimate.exact(Math.min(1, unseen.beyond() + unseen.cells())))
                  + ", and the interval allows for all of it to fail; `quadrille suggest` names runs that go there, and a larger `runs` makes them");
    }
    return runs.crashes() > 0 && !found.details().has(Findings.IF_FAILURES)
        ? withIgnoredCrashes(finding)
        : finding;
  }

  private static Estimate widened(Estimate own, Unseen unseen, double doubt) {
    return unseen.widened(
        new Estimate(
            own.value(), Math.max(0, Math.min(own.low(), own.value() - doubt)), own.high()));
  }

  private boolean matters(Failure before, Failure after) {
    return (after.probability().high() > NOTABLE * before.probability().high()
            && after.probability().high()
                > 2 * Unseen.target(context, before.probability().value()))
        || context.study().failure().orElseThrow().allowed().stream()
            .anyMatch(allowed -> before.verdict(allowed) != after.verdict(allowed));
  }

  /** Only the method knows what probability its runs stand for. */
  private static Finding<Failure> withIgnoredCrashes(Finding<Failure> finding) {
    Estimate own = finding.value().probability();
    return withProbability(finding, new Estimate(own.value(), own.low(), 1))
        .warning(
            "failed-runs",
            "`"
                + finding.method()
                + "` does not say how likely the runs that gave no number are. They may be failures, so the probability of failure has no upper bound; `active` gives one");
  }

  private static Finding<Failure> withProbability(Finding<Failure> finding, Estimate probability) {
    Failure own = finding.value();
    return new Finding<>(
        finding.method(),
        new Failure(
            probability, DesignPoints.beta(probability), own.designPoints(), own.importance()),
        finding.details(),
        finding.warnings());
  }
}
