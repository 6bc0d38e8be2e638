package org.quadrille.engine.drive;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Tolerance;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.UnseenRegion;
import org.quadrille.engine.plan.Designer;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.formats.text.OutputNames;

/** Grows a design by doubling until its intervals meet the study's tolerance. */
final class StoppingRule {
  /** With fewer runs than this an interval is too often narrow by luck. */
  static final long FIRST_STAGE = 64;

  private StoppingRule() {}

  static void check(Study study, Designer.Designs whole, OutputResult.Methods methods) {
    List<String> key = List.of("tolerance");
    Optional<Tolerance> tolerance = study.tolerance();
    if (tolerance.isPresent() && !whole.isExtensible()) {
      throw new InvalidStudyException(
          key,
          "`tolerance` needs a design that can grow, and that of sampler `"
              + methods.sampler()
              + "` with sensitivity `"
              + methods.sensitivity()
              + "` cannot; choose other methods, such as the defaults, or drop `tolerance`");
    } else if (tolerance.isPresent() && !whole.main().layout().hasIntervals()) {
      throw new InvalidStudyException(
          key,
          "`tolerance` needs intervals, and points that are not randomised give none; scramble them");
    } else if (tolerance.filter(bounds -> bounds.indices() > 0).isPresent()
        && methods.sensitivity().equals(MethodChoice.NONE)) {
      throw new InvalidStudyException(
          key, "`tolerance` bounds the indices, but no method gives any; choose a `sensitivity`");
    }
  }

  /** The designs to try, each the start of the next, up to the whole one. */
  static List<Designer.Designs> stages(Study study, Designer designer, Designer.Designs whole) {
    List<Designer.Designs> stages = new ArrayList<>();
    for (long runs = FIRST_STAGE;
        study.tolerance().isPresent() && designer.nodeCount() + runs < study.runs();
        runs *= 2) {
      attempt(designer, designer.nodeCount() + runs)
          .filter(stage -> stage.main().layout().equals(whole.main().layout()))
          .ifPresent(stages::add);
    }
    stages.add(whole);
    return stages;
  }

  /** Under a tolerance, lets no fit give narrower intervals than its runs can vouch for. */
  static Draft guarded(Draft draft) {
    if (draft.scope().study().tolerance().isPresent()) {
      draft.outputs().stream()
          .filter(output -> output.fit().surrogate().isPresent())
          .forEach(UnseenRegion.of(draft)::apply);
    }
    return draft;
  }

  static Optional<Warning> warning(Draft draft) {
    return shortfall(draft)
        .map(text -> "the budget ended before the tolerance was met: " + text + "; raise `runs`")
        .map(message -> new Warning("tolerance-not-met", message));
  }

  /** What falls short of the tolerance, if anything does. */
  static Optional<String> shortfall(Draft draft) {
    Study study = draft.scope().study();
    if (study.tolerance().isEmpty()) {
      return Optional.empty();
    }
    Map<String, OutputResult> outputs = draft.results();
    if (outputs.values().stream().allMatch(output -> output.variance().value() == 0)) {
      return Optional.of("no run has differed from the others, so the error is not known");
    }
    return outputs.entrySet().stream()
        .filter(output -> output.getValue().variance().value() != 0)
        .flatMap(output -> shortfall(study, output.getKey(), output.getValue()).stream())
        .findFirst();
  }

  private static Optional<String> shortfall(Study study, String name, OutputResult output) {
    Tolerance tolerance = study.tolerance().orElseThrow();
    String named = OutputNames.listed(study, List.of(name));
    double allowed =
        Math.max(tolerance.absolute(), tolerance.relative() * Math.abs(output.mean().value()));
    if (tolerance.absolute() + tolerance.relative() > 0
        && !(output.mean().halfWidth() <= allowed)) {
      return Optional.of(tooWide("the mean of " + named, output.mean().halfWidth(), allowed));
    }
    double widest =
        Stream.concat(
                output.indices().first().values().stream(),
                output.indices().total().values().stream())
            .mapToDouble(Estimate::halfWidth)
            .max()
            .orElse(Double.NaN);
    return tolerance.indices() > 0 && !(widest <= tolerance.indices())
        ? Optional.of(tooWide("an index of " + named, widest, tolerance.indices()))
        : Optional.empty();
  }

  private static String tooWide(String what, double halfWidth, double allowed) {
    return Double.isNaN(halfWidth)
        ? what + " has no interval"
        : String.format(
            Locale.ROOT,
            "%s is known to within %.2g, where %.2g was asked",
            what,
            halfWidth,
            allowed);
  }

  private static Optional<Designer.Designs> attempt(Designer designer, long budget) {
    try {
      return Optional.of(designer.design(budget));
    } catch (InvalidStudyException tooSmall) {
      return Optional.empty();
    }
  }
}
