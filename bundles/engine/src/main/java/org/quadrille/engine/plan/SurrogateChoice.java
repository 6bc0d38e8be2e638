package org.quadrille.engine.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.study.Selection;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.surrogate.IntegratedPlan;
import org.quadrille.numerics.joint.CategoryCoding;

/** A study's surrogate, with its plan. */
record SurrogateChoice(Chosen<SurrogateFitter> fitter, SurrogatePlan plan) {
  static SurrogateChoice of(Scope scope, Selection selection) {
    Chosen<SurrogateFitter> fitter = scope.choose(SurrogateFitter.class, selection);
    Setup setup = fitter.setup();
    InputSpace inputs = scope.inputs();
    SurrogatePlan plan = fitter.provider().plan(setup);
    boolean predictsAnywhere =
        plan.leavesIntegralsToEngine()
            || (fitter.provider().allowsDependentInputs() && plan.nodes().isEmpty());
    if (inputs.isDependent() && !predictsAnywhere) {
      throw scope.assumesIndependence(SurrogateFitter.class, fitter.id());
    }
    CategoryCoding coding = new CategoryCoding(inputs.varying());
    if (!predictsAnywhere || !plan.capabilities().contains(Capability.PREDICTION)) {
      return new SurrogateChoice(fitter, plan);
    } else if (coding.isNeeded()) {
      Setup coded =
          new Setup(
              coding.coded(),
              Map.of(),
              setup.outputs(),
              setup.budget(),
              setup.seed(),
              setup.confidence(),
              setup.options(),
              setup.providers(),
              setup.workers());
      return new SurrogateChoice(
          fitter, new IntegratedPlan(fitter.provider().plan(coded), setup, inputs.joint(), coding));
    }
    return new SurrogateChoice(
        fitter,
        inputs.isDependent() || inputs.hasRows() || plan.leavesIntegralsToEngine()
            ? IntegratedPlan.of(plan, setup, inputs.joint())
            : plan);
  }

  /** The default surrogate if it meets these needs, and else the first that does. */
  static SurrogateChoice offering(Set<Capability> needs, Scope scope) {
    SurrogateChoice usual = of(scope, Selection.of(MethodChoice.AUTO));
    return usual.offers(needs) ? usual : candidates(needs, scope).findFirst().orElse(usual);
  }

  boolean offers(Set<Capability> needs) {
    return plan.capabilities().containsAll(needs);
  }

  void require(Set<Capability> needs, String key, String id, Scope scope) {
    if (offers(needs)) {
      return;
    }
    String lacking =
        needs.stream()
            .filter(need -> !plan.capabilities().contains(need))
            .sorted()
            .map(SurrogateChoice::inWords)
            .collect(Collectors.joining(" and "));
    String others =
        candidates(needs, scope)
            .map(fit -> "`" + fit.fitter.id() + "`")
            .collect(Collectors.joining(" or "));
    throw new InvalidStudyException(
        List.of("method", key),
        key
            + " `"
            + id
            + "` needs a surrogate with "
            + lacking
            + ", which `"
            + fitter.id()
            + "` lacks; "
            + (others.isEmpty()
                ? "no installed one has that for these inputs and this budget, so choose another "
                    + key
                : "choose the surrogate " + others));
  }

  private static Stream<SurrogateChoice> candidates(Set<Capability> needs, Scope scope) {
    return scope.lease().ids(SurrogateFitter.class).stream()
        .flatMap(
            id -> {
              try {
                return Stream.of(of(scope, Selection.of(id))).filter(fit -> fit.offers(needs));
              } catch (RuntimeException | LinkageError unsuitable) {
                return Stream.empty();
              }
            });
  }

  private static String inWords(Capability capability) {
    return switch (capability) {
      case PREDICTION -> "predictions";
      case CONTROLS -> "a known mean";
      case INTEGRAL -> "an interval of its own for the mean";
      case VARIANCE_SHARES -> "exact shares of the variance";
      case NODAL_FIT -> "a grid of its own";
    };
  }
}
