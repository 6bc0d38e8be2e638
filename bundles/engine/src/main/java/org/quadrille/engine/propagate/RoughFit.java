package org.quadrille.engine.propagate;

import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.answer.FittedOutput;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;

/** The advice to go on adaptively, for a study whose fit leaves much to gain. */
final class RoughFit {

  private static final String SAMPLER = "adaptive";

  /** The built-in surrogates learn from twice these runs, unless the outputs are many. */
  private static final int MOST_RUNS = 1024;

  private static final int MOST_OUTPUTS = 100;

  private RoughFit() {}

  /** Whether the adaptive sampler would take these runs over. */
  static boolean canContinue(Scope scope, RunPlan plan, String sampler) {
    return sampler.equals("sobol")
        && !scope.isStochastic()
        && plan.main().layout().kind() == Layout.Kind.SINGLE
        && plan.steering().isEmpty()
        && plan.readers().isEmpty()
        && plan.size() == plan.main().size()
        && plan.size() <= MOST_RUNS
        && scope.outputs() <= MOST_OUTPUTS
        && scope.lease().ids(Sampler.class).contains(SAMPLER);
  }

  /** Names the command, or without one the keys, that double the runs. */
  static Warning advice(long runs, String command) {
    String keys =
        "set `runs = " + 2 * runs + "` and `sampler = \"" + SAMPLER + "\"`, with the same seed";
    String flags = " --runs " + 2 * runs + " --set method.sampler=" + SAMPLER;
    String how =
        command.isEmpty()
            ? keys
            : "run `" + command.replaceAll(" --runs[ =]\\S+", "") + flags + "`";
    return new Warning(
        "rough-fit",
        "further runs would help most where the surrogate is unsure. To keep these "
            + runs
            + " and add as many there, "
            + how);
  }

  /** Whether a fit is rough, and can say at a point how unsure it is. */
  static boolean isRough(FittedOutput fit, double[][] point) {
    return fit.grade().isBelow(FitGrade.VERY_GOOD)
        && fit.predictor().flatMap(predictor -> predictor.standardDeviations(point)).isPresent();
  }
}
