package org.quadrille.engine.propagate;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.study.Selection;
import org.quadrille.engine.answer.Widening;
import org.quadrille.engine.plan.Chosen;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.engine.tails.RunTails;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;

/** All that is accumulated for one output as the blocks go by, and the answer at the end. */
final class OutputAnalysis {
  private final Scope scope;
  private final MethodChoice methods;
  private final int output;
  private final OutputEvidence evidence;
  private final Accumulator<Estimate> mean;
  private final Sensitivities indices;
  private final RunMoments mainMoments;
  private final Optional<RunMoments> heldOutMoments;
  private final boolean mostlyHeldOut;
  private final RunTails tails;
  private final RunPlan plan;
  private final Optional<Finding<Estimate>> givenMean;
  private Range range = Range.EMPTY;
  private long uncontrolled;
  private boolean failed;

  OutputAnalysis(
      Scope scope,
      MethodChoice methods,
      RunPlan plan,
      int output,
      String name,
      OutputEvidence evidence) {
    this.scope = scope;
    this.methods = methods;
    this.output = output;
    this.evidence = evidence;
    this.plan = plan;
    this.givenMean = Optional.ofNullable(plan.conclusion().means().get(name));
    boolean fitted = evidence.surrogate().isPresent();
    Chosen<ControlVariateStrategy> strategy =
        methods.strategy().adaptive().isPresent()
            ? scope.choose(ControlVariateStrategy.class, Selection.of("auto"))
            : fitted || methods.strategy().provider().needs().isEmpty()
                ? methods.strategy()
                : scope.choose(ControlVariateStrategy.class, Selection.of("plain"));
    this.mean = strategy.provider().start(strategy.setup(), evidence);
    this.indices = new Sensitivities(methods, plan.readers(), evidence);
    double confidence = scope.confidence();
    this.mainMoments = new RunMoments(plan.main().layout(), confidence);
    this.heldOutMoments = plan.heldOut().map(runs -> new RunMoments(runs.layout(), confidence));
    this.mostlyHeldOut =
        plan.heldOut().filter(runs -> runs.size() > plan.main().size()).isPresent();
    RunSet larger = mostlyHeldOut ? plan.heldOut().orElseThrow() : plan.main();
    this.tails =
        new RunTails(
            larger,
            scope.outputs(),
            Optional.ofNullable(scope.study().limits().get(name)),
            confidence);
  }

  /** The part of taking in a block that can be done on any thread. */
  Prepared prepare(RunBlock runs, long first, int[] groups, Role role) {
    double[] values = whereControlled(runs);
    Range own = Range.of(values);
    double[][] controls = role.averaged() ? evidence.controlsAt(runs, groups) : new double[0][];
    Block all = new Block(runs.inputs(), values, groups, controls, first);
    Block successful = all;
    if (own.count() < values.length) {
      int[] rows = Columns.finiteRows(values);

      all = new Block(runs.inputs(), Columns.marked(values), groups, controls, first);
      successful =
          new Block(
              Matrices.pick(runs.inputs(), rows),
              Vectors.pick(values, rows),
              Columns.select(groups, rows),
              Matrices.pick(controls, rows),
              first);
    }
    if (!Arrays.stream(successful.controls()).allMatch(Columns::allFinite)) {
      throw new StudyFailedException(
          scope.lease().describe(methods.fitter().provider())
              + " gave a control that is not a finite number");
    }
    double[] given = runs.outputs()[output];
    return new Prepared(
        all,
        successful,
        own.count() < values.length ? filledIn(all).orElse(successful) : successful,
        own,
        runs.extras().length == 0 ? 0 : Range.of(given).count() - own.count());
  }

  /**
   * The runs with the surrogate's values where they failed, so that their own statistics are of its
   * population.
   */
  private Optional<Block> filledIn(Block runs) {
    if (standIn().isEmpty()) {
      return Optional.empty();
    }
    double[] values = runs.values().clone();
    int[] rows = Columns.failedRows(new double[][] {values}).stream().toArray();
    double[] predicted = standIn().get().predict(Matrices.pick(runs.inputs(), rows));
    IntStream.range(0, rows.length).forEach(k -> values[rows[k]] = predicted[k]);
    return Optional.of(
            new Block(runs.inputs(), values, runs.groups(), new double[0][], runs.first()))
        .filter(block -> Columns.allFinite(values));
  }

  private Optional<Predictor> standIn() {
    return evidence.surrogate().flatMap(Surrogate::predictor);
  }

  /** Whether the answer is over the inputs' whole range, even where runs failed. */
  boolean coversFailedRuns() {
    return standIn().isPresent();
  }

  /** Whether the runs' own statistics are those of the inputs' distribution. */
  boolean isFair() {
    return plan.isFair();
  }

  /** Whether any surrogate must answer, since a table's rows cannot. */
  boolean isDesign() {
    return plan.isDesign();
  }

  /** Whether the surrogate has learnt from runs at rare values, which the sample lacks. */
  boolean knowsRareValues() {
    return plan.runsRareValues(methods)
        && FitGrade.of(evidence.q2()).reaches(FitGrade.FAIR)
        && evidence.surrogate().flatMap(Surrogate::integral).isPresent();
  }

  /** The output, less the runs in which a column that serves as a control failed. */
  private double[] whereControlled(RunBlock runs) {
    double[] values = runs.outputs()[output];
    for (double[] control : runs.extras()) {
      if (!Columns.allFinite(control)) {
        double[] kept = values.clone();
        Arrays.setAll(kept, i -> Double.isFinite(control[i]) ? kept[i] : Double.NaN);
        values = kept;
      }
    }
    return values;
  }

  void add(Prepared block, Role role) {
    range = range.with(block.range);
    uncontrolled += block.uncontrolled;
    (role == Role.HELD_OUT ? heldOutMoments.orElseThrow() : mainMoments)
        .add(block.population, block.range);
    failed |= block.successful.size() < block.all.size();
    if (!isFair()) {
      return;
    } else if (mostlyHeldOut == (role == Role.HELD_OUT)) {
      tails.add(block.population);
    }
    if (role.averaged()) {
      mean.add(block.successful);
      indices.add(block.all);
    }
  }

  Range range() {
    return range;
  }

  RunTails tails() {
    return tails;
  }

  OutputEvidence evidence() {
    return evidence;
  }

  Finding<Estimate> mean() {
    if (givenMean.isPresent()) {
      return givenMean.get();
    } else if (!isFair() || knowsRareValues()) {
      return Finding.of(
          "surrogate",
          evidence.surrogate().flatMap(Surrogate::integral).orElse(Estimate.UNDEFINED));
    }
    Finding<Estimate> found = mean.estimate();
    Estimate value = found.value();
    if (failed && coversFailedRuns() && !restsOnSurrogate(found)) {
      return overWholeRange(found);
    } else if (heldOutMoments.isPresent() && !restsOnSurrogate(found)) {
      value = pooled(value, heldOutMoments.get().count());
    } else if (evidence.crossFit().isPresent()) {
      value = evidence.crossFit().get().widen(value, range.count(), scope.confidence());
    }
    if (evidence.controlError() > 0) {
      double unseen = CriticalValues.normal(scope.confidence()) * evidence.controlError();
      value = Estimate.around(value.value(), Math.hypot(value.halfWidth(), unseen));
    }
    if (!value.isDefined()) {
      throw new StudyFailedException(
          scope.lease().describe(methods.strategy().provider())
              + " gave "
              + value.value()
              + " for the mean"
              + (evidence.surrogate().isPresent()
                  ? ", with " + scope.lease().describe(methods.fitter().provider())
                  : ""));
    }
    Finding<Estimate> mean =
        new Finding<>(found.method(), value, found.details(), found.warnings());
    return uncontrolled == 0
        ? mean
        : mean.warning(
            "failed-runs",
            uncontrolled
                + " runs gave the output but no number for a control, and are left out; fix the control, or drop it from `means`");
  }

  /**
   * An average of the runs that worked is of another population than the surrogate's variance and
   * indices are.
   */
  private Finding<Estimate> overWholeRange(Finding<Estimate> average) {
    Estimate filled = largerMoments().mean();
    Optional<Estimate> own = evidence.surrogate().flatMap(Surrogate::integral);
    Estimate both = Widening.hull(filled, own.filter(Estimate::hasInterval).orElse(filled));
    return new Finding<>("surrogate", both, Data.EMPTY, average.warnings());
  }

  private RunMoments largerMoments() {
    return mostlyHeldOut ? heldOutMoments.orElseThrow() : mainMoments;
  }

  /** Whether a strategy took its mean from the surrogate. */
  boolean restsOnSurrogate(Finding<Estimate> found) {
    return evidence.surrogate().isPresent()
        && (evidence.carriesControls()
            || !scope.lease().ids(ControlVariateStrategy.class).contains(found.method())
            || !scope.lease().get(ControlVariateStrategy.class, found.method()).needs().isEmpty());
  }

  Sensitivities indices() {
    return indices;
  }

  /** The variance by the runs alone, where they can tell it. */
  Estimate varianceOfRuns() {
    return isFair() && !knowsRareValues() ? largerMoments().variance() : Estimate.UNDEFINED;
  }

  /**
   * A strategy that took nothing from the surrogate saw only the held-out runs; the rest count too.
   */
  private Estimate pooled(Estimate heldOut, long heldOutRuns) {
    Estimate learnt = mainMoments.mean();
    if (!learnt.isDefined()
        || !heldOut.isDefined()
        || (learnt.hasInterval() && !heldOut.hasInterval())) {
      return learnt.isDefined() ? learnt : heldOut;
    }
    double share = (double) heldOutRuns / (double) range.count();
    return Estimate.around(
        learnt.value() + share * (heldOut.value() - learnt.value()),
        Math.hypot((1 - share) * learnt.halfWidth(), share * heldOut.halfWidth()));
  }

  /** What a set of runs is for. */
  enum Role {
    /** The only design: learnt from, if need be, and averaged. */
    WHOLE,
    /** Learnt from, while others are averaged. */
    LEARNT,
    /** Those others. */
    HELD_OUT;

    boolean averaged() {
      return this != LEARNT;
    }
  }

  /** A block's runs: all, those that worked, and those that the runs' own statistics are of. */
  record Prepared(Block all, Block successful, Block population, Range range, long uncontrolled) {}
}
