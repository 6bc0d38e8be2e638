package org.quadrille.multifidelity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Study;
import org.quadrille.multifidelity.estimate.Fitter;
import org.quadrille.multifidelity.estimate.LinearEstimator;
import org.quadrille.multifidelity.estimate.OutputEstimate;
import org.quadrille.multifidelity.estimate.OutputRuns;
import org.quadrille.multifidelity.estimate.SurrogateEstimator;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.work.Parallel;

/**
 * A pilot of all models, and then stages that each share out more of the budget by what the runs so
 * far say. Every model runs the first points of one design, so a later study finds them stored.
 */
final class StagedExperiment implements Experiment {
  private static final int REPLICATES = 8;
  private static final int SCREENED_RUNS = 256;
  private static final int SCREENED_OUTPUTS = 64;

  /** With a tolerance the engine judges between stages, so they are shorter. */
  private static final double CAREFUL_GROWTH = 1.5;

  /**
   * Only the model's own runs can show where an approximation fails it, so they keep this share of
   * the budget.
   */
  private static final double LEAST_SHARE = 0.5;

  /** A model whose own runs tell its mean to this share of a standard deviation needs no help. */
  private static final double NEARLY_EXACT = 1e-3;

  /** Surrogates are evaluated at every run, so an approximation gives no more values than this. */
  private static final int MOST_PREDICTIONS = 1 << 21;

  /**
   * Fits that only serve to share out the budget learn from no more runs, since their time grows
   * with the cube.
   */
  private static final int PLANNING_RUNS = 512;

  private final ExperimentContext context;
  private final Design design;
  private final Budget budget;
  private final List<Fidelity> models;
  private final boolean fits;
  private final Map<Fidelity, Integer> wanted = new LinkedHashMap<>();
  private List<Fidelity> active;
  private Fidelity running;
  private int stages;
  private boolean isSpent;
  private @Nullable List<Optional<OutputEstimate>> estimates;

  private StagedExperiment(
      ExperimentContext context,
      Design design,
      Budget budget,
      List<Fidelity> models,
      boolean fits) {
    this.context = context;
    this.design = design;
    this.budget = budget;
    this.models = models;
    this.fits = fits;
    this.active =
        models.stream().filter(model -> model.name().isEmpty() || model.cost() < 1).toList();
    this.running = models.get(0);
  }

  /** The experiment of a study, or a refusal. */
  static StagedExperiment of(ExperimentContext context) {
    Study study = context.study();
    int outputs = context.setup().outputs();
    boolean fits = SurrogateEstimator.canUse(context.surrogate());
    Design design =
        context.design(Budget.mostRuns(outputs), context.setup().seed(), fits ? 1 : REPLICATES);
    if (!design.isExtensible() || !design.layout().hasIntervals()) {
      throw new InvalidStudyException(
          List.of("method", "sampler"),
          "`multifidelity` needs randomised points that can grow in stages, and this sampler's are not; leave out `sampler`, or choose `random`");
    }
    List<Fidelity> models = new ArrayList<>(List.of(new Fidelity(Optional.empty(), 1, outputs)));
    study.approximations().stream()
        .sorted(
            Comparator.comparingDouble(Approximation::cost)
                .reversed()
                .thenComparing(Approximation::name))
        .forEach(each -> models.add(new Fidelity(Optional.of(each.name()), each.cost(), outputs)));
    double[] costs = models.stream().mapToDouble(Fidelity::cost).filter(cost -> cost < 1).toArray();
    Budget budget = Budget.of(study.runs(), costs, outputs, design.layout().runsPerUnit());
    return new StagedExperiment(context, design, budget, models, fits);
  }

  @Override
  public Optional<Batch> ask() {
    while (next().isEmpty() && !isSpent) {
      planStage();
    }
    return next()
        .map(
            model -> {
              running = model;
              Batch batch = context.sample(design, model.count(), wanted.getOrDefault(model, 0));
              return model.name().map(batch::on).orElse(batch);
            });
  }

  @Override
  public void tell(Runs runs) {
    running.add(runs, wanted.getOrDefault(running, 0));
    estimates = null;
  }

  @Override
  public Conclusion conclude() {
    Account account =
        new Account(models, active, !fits && design.layout().kind() == Layout.Kind.INDEPENDENT);
    Map<String, Finding<Estimate>> means = new HashMap<>();
    Map<String, Surrogate> fitted = new HashMap<>();
    for (int output = 0; active.size() > 1 && output < context.outputs().size(); output++) {
      String name = context.outputs().get(output);
      Optional<OutputEstimate> estimate = estimates().get(output);
      if (estimate.isPresent()) {
        means.put(name, account.finding(output, name, estimate.get()));
        estimate.get().surrogate().ifPresent(surrogate -> fitted.put(name, surrogate));
      }
    }
    return account.withWarnings(Conclusion.NONE.withMeans(means).withSurrogates(fitted));
  }

  /** The model goes first in a stage, since the engine judges a tolerance before its batches. */
  private Optional<Fidelity> next() {
    return active.stream()
        .filter(model -> model.count() < wanted.getOrDefault(model, 0))
        .findFirst();
  }

  private void planStage() {
    if (stages++ == 0) {
      active.forEach(model -> wanted.put(model, budget.pilot()));
      return;
    }
    double spent = (double) budget.total() - context.remaining();
    Allocation allocation = review();
    double next = nextCost(spent);
    isSpent = next == (double) budget.total();
    estimates = context.study().tolerance().isPresent() ? estimates : null;
    int[] made = active.stream().mapToInt(Fidelity::count).toArray();
    // What dropped approximations have cost is gone.
    double available = next - spent + allocation.cost(made);
    int floor =
        budget.whole(
            Math.min(
                next * LEAST_SHARE, made[0] + (next - spent) / Vectors.sum(allocation.costs())));
    int[] most = new int[made.length];
    long predictable = Math.max(budget.total(), MOST_PREDICTIONS / context.setup().outputs());
    Arrays.fill(
        most, budget.whole((double) Math.min(design.size(), fits ? predictable : budget.most())));
    int[] counts =
        allocation.counts(
            available,
            Arrays.stream(made).map(count -> Math.max(count, floor)).toArray(),
            most,
            budget.unit());
    IntStream.range(0, counts.length).forEach(k -> wanted.put(active.get(k), counts[k]));
  }

  /**
   * What the runs will have cost after the next stage: a quarter, a half and then all of the
   * budget.
   */
  private double nextCost(double spent) {
    double total = (double) budget.total();
    if (context.study().tolerance().isPresent()) {
      // Rounding may leave a stage with no run, and the next must still be longer.
      return Math.min(
          total,
          Math.max(
              CAREFUL_GROWTH * spent, budget.pilot() * StrictMath.pow(CAREFUL_GROWTH, stages - 1)));
    }
    return active.size() == 1 || stages > 3 || 3 * spent > total + budget.pilot()
        ? total
        : 8 * spent > total ? total / 2 : total / 4;
  }

  /** Drops the approximations that do not pay, and says how to share runs among the rest. */
  private Allocation review() {
    if (active.size() > 1) {
      keep(screened());
    }
    // A pilot is too short for fits to tell how they will do.
    if (active.size() == 1 || stages == 2) {
      return screening(OutputRuns::shared)
          .allocation(IntStream.range(0, active.size()).boxed().toList());
    }
    boolean needsHelp =
        !fits || IntStream.range(0, context.outputs().size()).anyMatch(this::needsHelp);
    keep(model -> model == 0 || needsHelp);
    keep(model -> model == 0 || variances().anyMatch(own -> own[model] > 0));
    double[] variances = new double[active.size()];
    if (active.size() > 1) {
      variances().forEach(own -> Vectors.addScaled(variances, 1, own));
    }
    return new Allocation(variances, costs());
  }

  private boolean needsHelp(int output) {
    double exact = NEARLY_EXACT * runs(output).map(own -> own.scale().unit()).orElse(0.0);
    return estimates().get(output).filter(own -> !(own.alone() < exact)).isPresent();
  }

  private Stream<double[]> variances() {
    return estimates().stream().flatMap(Optional::stream).map(OutputEstimate::variances);
  }

  /**
   * An approximation may follow the model poorly, and yet share all that a surrogate finds hard in
   * it.
   */
  private IntPredicate screened() {
    Set<Integer> kept = new HashSet<>(screening(OutputRuns::shared).kept());
    if (fits) {
      kept.addAll(screening(surrogates()::hardParts).kept());
    }
    return kept::contains;
  }

  private void keep(IntPredicate stays) {
    List<Fidelity> kept =
        IntStream.range(0, active.size()).filter(stays).mapToObj(active::get).toList();
    if (kept.size() < active.size()) {
      active = kept;
      estimates = null;
    }
  }

  private Screening screening(BiFunction<OutputRuns, Integer, double[][]> table) {
    List<OutputRuns> runs = runs();
    int count = Math.min(runs.size(), SCREENED_OUTPUTS);
    return new Screening(
        IntStream.range(0, count)
            .mapToObj(
                k -> table.apply(runs.get(k * runs.size() / count), budget.whole(SCREENED_RUNS)))
            .toList(),
        costs());
  }

  private SurrogateEstimator surrogates() {
    boolean counts = isSpent || context.study().tolerance().isPresent();
    return new SurrogateEstimator(
        new Fitter(
            counts ? context.surrogate() : context.surrogate().quick(),
            context.sample(design, 0, design.size()).points(),
            budget.unit(),
            counts ? Integer.MAX_VALUE : PLANNING_RUNS,
            context.setup()));
  }

  private double[] costs() {
    return active.stream().mapToDouble(Fidelity::cost).toArray();
  }

  private Optional<OutputRuns> runs(int output) {
    return OutputRuns.of(active.stream().map(model -> model.values(output)).toList());
  }

  /** The runs of each output that varies. */
  private List<OutputRuns> runs() {
    return IntStream.range(0, context.outputs().size())
        .mapToObj(this::runs)
        .flatMap(Optional::stream)
        .toList();
  }

  /** For each output; nothing for one that the engine is to answer from the model's runs. */
  private List<Optional<OutputEstimate>> estimates() {
    if (estimates == null) {
      List<OutputRuns> runs = runs();
      LinearEstimator linear = new LinearEstimator(design.layout(), context.setup().confidence());
      List<Optional<OutputEstimate>> fitted =
          fits ? surrogates().estimate(runs) : Collections.nCopies(runs.size(), Optional.empty());
      Iterator<OutputEstimate> found =
          Parallel.map(
                  context.setup().workers(),
                  runs.size(),
                  k -> fitted.get(k).orElseGet(() -> linear.estimate(runs.get(k))))
              .iterator();
      estimates =
          IntStream.range(0, context.outputs().size())
              .mapToObj(output -> runs(output).map(own -> found.next()))
              .toList();
    }
    return estimates;
  }
}
