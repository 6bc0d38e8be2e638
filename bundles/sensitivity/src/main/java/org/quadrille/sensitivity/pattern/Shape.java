package org.quadrille.sensitivity.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Setup;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;

/**
 * How many runs an analyser makes of each point of the study's sampler.
 *
 * @param id the analyser's
 * @param unit what users call those runs together, such as a trajectory
 * @param dimension the columns of a sampler's point
 * @param leastUnits the fewest that give an answer with an interval
 */
public record Shape(String id, String unit, int dimension, long runsPerUnit, int leastUnits) {
  /** A block is held several times over: by each thread, as points, as inputs and by the model. */
  private static final int COPIES = 8;

  /**
   * As many of the sampler's points as the budget pays for.
   *
   * @throws InvalidStudyException naming the least budget that works
   */
  public Design sample(Setup setup, long budget, SensitivityAnalyser.Points points) {
    requireMemory(
        setup,
        "holds each " + unit + " of " + runsPerUnit + " runs at once",
        (double) COPIES * (double) runsPerUnit * (setup.dimension() + setup.outputs()));
    long units = budget / runsPerUnit;
    Optional<Design> design = attempt(points, units);
    if (design.isPresent()) {
      return design.get();
    }
    long least = leastThatWorks(points, Math.max(units, leastUnits - 1L));
    throw new InvalidStudyException(
        List.of("runs"),
        "`"
            + id
            + "` needs at least "
            + least * runsPerUnit
            + " runs here, not "
            + budget
            + ": each "
            + unit
            + " takes "
            + runsPerUnit
            + " runs, and "
            + (least > leastUnits
                ? "this sampler needs " + least + " of them"
                : "an interval needs " + least + " of them")
            + "; raise `runs`, or leave out `sensitivity` for indices from a surrogate");
  }

  /** Refuses work that needs more doubles than the heap holds; {@code reason} follows the id. */
  public static void requireMemory(Setup setup, String reason, double doubles) {
    long heap = Runtime.getRuntime().maxMemory();
    if (doubles * Double.BYTES > (double) heap) {
      throw setup
          .options()
          .invalid(
              "this analyser "
                  + reason
                  + ", which needs "
                  + (long) (doubles * Double.BYTES / 0x1p20)
                  + " MB of memory, past the limit of "
                  + (heap >> 20)
                  + " MB; give Java more with -Xmx, or use fewer inputs or outputs");
    }
  }

  /** The runs of a sample's points, in a pattern that may be the same at every budget. */
  public Design expand(Design sample, long budget, boolean fixed, ExpandedDesign.Expansion runs) {
    return new ExpandedDesign(sample, (int) runsPerUnit, runs, fixed, warnings(sample, budget));
  }

  /** The sampler's warnings, with the unused part of the budget counted in runs. */
  private List<Warning> warnings(Design sample, long budget) {
    String code = "unused-budget";
    List<Warning> warnings = new ArrayList<>(sample.warnings());
    warnings.removeIf(warning -> warning.code().equals(code));
    long size = sample.size() * runsPerUnit;
    if (size < budget) {
      warnings.add(
          new Warning(
              code,
              "the design has "
                  + size
                  + " of the "
                  + budget
                  + " runs allowed: each "
                  + unit
                  + " of `"
                  + id
                  + "` takes "
                  + runsPerUnit
                  + " runs"
                  + (sample.size() < budget / runsPerUnit
                      ? ", and the sampler's shape fits " + sample.size() + " of them"
                      : "")));
    }
    return List.copyOf(warnings);
  }

  /** A sampler's refusal counts points, not runs, so the least size is sought by bisection. */
  private long leastThatWorks(SensitivityAnalyser.Points points, long tooFew) {
    long most = Study.MAX_RUNS / runsPerUnit;
    long fails = tooFew;
    long works = tooFew + 1;
    while (attempt(points, works).isEmpty()) {
      if (works >= most) {
        throw beyondAnyBudget(points, tooFew + 1);
      }
      fails = works;
      works = Math.min(most, 2 * works);
    }
    while (works - fails > 1) {
      long middle = (fails + works) / 2;
      if (attempt(points, middle).isPresent()) {
        works = middle;
      } else {
        fails = middle;
      }
    }
    return works;
  }

  private InvalidStudyException beyondAnyBudget(SensitivityAnalyser.Points points, long units) {
    String context =
        "`"
            + id
            + "` makes "
            + runsPerUnit
            + " runs of each point in "
            + dimension
            + " dimensions, and no budget suits this sampler";
    try {
      points.design(dimension, units);
      return new InvalidStudyException(List.of("method", "sampler"), context);
    } catch (InvalidStudyException refusal) {
      return new InvalidStudyException(refusal.key(), context + ": " + refusal.getMessage());
    }
  }

  private Optional<Design> attempt(SensitivityAnalyser.Points points, long units) {
    try {
      return units < leastUnits
          ? Optional.empty()
          : Optional.of(points.design(dimension, units))
              .filter(design -> design.size() >= leastUnits);
    } catch (InvalidStudyException doesNotFit) {
      return Optional.empty();
    }
  }
}
