package org.quadrille.engine;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.outcome.GivenOutputs;
import org.quadrille.engine.outcome.GivenRuns;
import org.quadrille.engine.outcome.Outcome;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.plan.TablePlan;
import org.quadrille.engine.propagate.Analysis;
import org.quadrille.engine.propagate.Answers;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.StudyThreads;

/** Quadrille on the providers of a registry, with the further entries that the commands need. */
public final class Engine implements Quadrille {
  private static final String GIVEN = "given";

  private final ProviderRegistry registry;

  /** An engine on a registry, whose providers may come and go. */
  public Engine(ProviderRegistry registry) {
    this.registry = registry;
  }

  @Override
  public Result run(Study study, RunSettings settings) {
    try (PlannedStudy planned = plan(study, settings)) {
      return planned.result();
    }
  }

  @Override
  public List<InstalledProvider> providers() {
    return registry.installed();
  }

  /** Checks a study and settles its points. It needs no model unless it is run. */
  public PlannedStudy plan(Study study, RunSettings settings) {
    Lease lease = lease();
    return lease.guard(() -> new PlannedStudy(study, settings, lease));
  }

  /** Analyses a table. The study's model, budget, tolerance and sampler play no part. */
  public Outcome analyze(Study given, GivenRuns runs, RunSettings settings) {
    long started = System.nanoTime();
    // The seed only picks the rows to learn from, and one table should give one answer.
    Study study =
        given.toBuilder()
            .runs(runs.inputs()[0].length)
            .seed(given.seed().orElse(1))
            .tolerance(null)
            .build();
    Lease lease = lease();
    try (StudyThreads threads = new StudyThreads(settings, lease::check)) {
      return lease.guard(
          () -> {
            Scope scope =
                new Scope(
                    study, new InputSpace(study), runs.outputs().outputs().size(), lease, threads);
            MethodChoice methods = MethodChoice.of(scope);
            RunPlan plan = TablePlan.of(scope, methods, runs);
            Analysis.checkMemory(scope, plan, methods);
            return analyzeGiven(scope, methods, plan, runs.outputs(), GIVEN, settings, started);
          });
    }
  }

  /** Providers for work that is no study, such as restoring a surrogate. */
  public Lease lease() {
    return registry.lease();
  }

  static Outcome analyzeGiven(
      Scope scope,
      MethodChoice methods,
      RunPlan plan,
      GivenOutputs given,
      String sampler,
      RunSettings settings,
      long started) {
    OutputNames.check(given.outputs());
    ProgressMeter progress = new ProgressMeter(settings.progress(), plan.size());
    Answers answers =
        new Analysis(scope, methods, plan, given.outputs(), block -> {}, progress)
            .answers(sampler, Optional.empty());
    return answers.outcome(
        scope.study(),
        answers.result(scope.study(), secondsSince(started), 0, given.series(), given.warnings()));
  }

  static double secondsSince(long started) {
    return (double) (System.nanoTime() - started) / 1e9;
  }
}
