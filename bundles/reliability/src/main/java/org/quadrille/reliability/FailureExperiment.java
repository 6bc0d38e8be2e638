package org.quadrille.reliability;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.ReliabilityMethod;
import org.quadrille.api.method.Finding;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.Failure;

/**
 * A reliability method's experiment, a plug-in's too. This sees every run, spends the last ones on
 * what the method left unseen, and makes the answer's section of a finding that allows for the
 * rest.
 */
public final class FailureExperiment implements Experiment {
  /** An experiment that gets every run: it looks for what is unseen itself, or has no interval. */
  public interface WithWholeBudget extends Experiment {}

  private final ExperimentContext context;
  private final Experiment method;
  private final SeenRuns seen;
  private final boolean holdsBack;
  private @Nullable FinalRuns last;

  private FailureExperiment(
      ExperimentContext context, Experiment method, SeenRuns seen, boolean holdsBack) {
    this.context = context;
    this.method = method;
    this.seen = seen;
    this.holdsBack = holdsBack;
  }

  static Experiment start(ReliabilityMethod method, ExperimentContext context) {
    // Which experiment it is shows only once it has started.
    long[] held = {0};
    Experiment started =
        method.start(context.withBudget(() -> Math.max(0, context.remaining() - (double) held[0])));
    boolean holdsBack = !(started instanceof WithWholeBudget) && context.batch().isEmpty();
    held[0] = holdsBack ? FinalRuns.reserve(context) : 0;
    return new FailureExperiment(
        context,
        MeasuredFailure.around(context, started),
        new SeenRuns(context, LimitState.of(context)),
        holdsBack);
  }

  @Override
  public Optional<Batch> ask() {
    if (last == null) {
      Optional<Batch> asked = method.ask();
      if (asked.isPresent() || !holdsBack || context.remaining() < 1) {
        return asked;
      }
      last =
          method.conclude().failure().map(own -> new FinalRuns(context, own.value())).orElse(null);
    }
    return last == null ? Optional.empty() : last.ask(seen.unseen());
  }

  @Override
  public void tell(Runs runs) {
    if (last == null) {
      prepare(runs).run();
    } else if (!adopt(runs)) {
      last.tell(seen.addSafe(runs));
    }
  }

  @Override
  public Runnable prepare(Runs runs) {
    if (last != null) {
      return () -> tell(runs);
    }
    Runnable tell = method.prepare(runs);
    return () -> {
      tell.run();
      if (!(method instanceof MeasuredFailure measured && measured.isInTails())) {
        seen.add(runs);
      }
    };
  }

  @Override
  public boolean adopt(Runs stored) {
    boolean taken = method.adopt(stored);
    if (taken) {
      seen.add(stored);
    }
    return taken;
  }

  @Override
  public Conclusion conclude() {
    Conclusion found = method.conclude();
    if (found.failure().isEmpty()) {
      return found;
    }
    return earned(context, found, seen);
  }

  /**
   * The answer from a finding that was made elsewhere.
   *
   * @param margin the system's, at the inputs' own values
   */
  public static Conclusion conclusion(
      ExperimentContext context,
      LimitState state,
      Finding<Failure> found,
      Runs runs,
      Function<double[][], double[]> margin) {
    SeenRuns seen = new SeenRuns(context, state);
    seen.add(runs);
    boolean measured = MeasuredFailure.isNeeded(context) && runs.size() > 1;
    return earned(
        context,
        Conclusion.NONE.withFailure(
            measured
                ? MeasuredFailure.widened(
                    context, MeasuredTails.alternatives(context), found, margin, runs.inputs())
                : found),
        seen);
  }

  private static Conclusion earned(ExperimentContext context, Conclusion found, SeenRuns seen) {
    Finding<Failure> finding =
        Findings.withTolerance(
            context, new EarnedFailure(context, seen).of(found.failure().orElseThrow()));
    return found.withFailure(finding).withSection(FailureSection.of(context.study(), finding));
  }
}
