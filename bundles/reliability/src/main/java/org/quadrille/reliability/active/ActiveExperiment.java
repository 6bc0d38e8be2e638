package org.quadrille.reliability.active;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Setup;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.integration.SobolPoints;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.rare.NormalMixture;
import org.quadrille.numerics.rare.TailSample;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.reliability.FailureExperiment;
import org.quadrille.reliability.Findings;
import org.quadrille.reliability.ImportanceRounds;
import org.quadrille.reliability.LimitState;
import org.quadrille.reliability.Unseen;

/**
 * Starts from points that are spread wider than the inputs, and then chooses each batch by what the
 * processes believe. Past the runs that a process can hold, the rest check it by importance
 * sampling.
 */
final class ActiveExperiment implements FailureExperiment.WithWholeBudget {
  private static final int MOST_LEARNT = 400;
  private static final int MOST_KNOWN = 500;
  private static final int ROUND_SAMPLE = 2048;
  private static final int USUAL_BATCH = 4;

  /** Of so many batches one is for the limits alone, which likelier crashes would starve. */
  private static final int LIMITS_TURN = 3;

  /** While the outputs have not varied, each batch goes out to a probability so much smaller. */
  private static final double DEEPER = 100;

  /** The covariances are learnt again when the runs have grown by this factor. */
  private static final double GROWTH = 1.2;

  private final ExperimentContext context;
  private final LimitState state;
  private final Features features;
  private final Optional<Integer> batch;
  private final List<Integer> counts = new ArrayList<>();
  private final List<Estimate> history = new ArrayList<>();
  private final List<Runs> told = new ArrayList<>();
  private List<MarginProcess.Hyperparameters> parameters = List.of();
  private int size;
  private int learntAt;
  private int lessons;
  private @Nullable ImportanceRounds check;
  private boolean checking;
  private final List<double[]> checked = new ArrayList<>();
  private int awaited;
  private int batches;
  private boolean checkCrashed;

  ActiveExperiment(ExperimentContext context, Features features, Optional<Integer> batch) {
    this.context = context;
    this.state = LimitState.of(context);
    this.features = features;
    this.batch = batch;
  }

  @Override
  public Optional<Batch> ask() {
    int remaining = (int) Math.min(Integer.MAX_VALUE, context.remaining());
    if (remaining < 1) {
      return Optional.empty();
    } else if (checking) {
      return nextCheck(remaining);
    }
    int dimension = context.setup().dimension();
    int start = openingSize();
    int count = Math.min(remaining, batch.orElse(Math.max(USUAL_BATCH, size / 16)));
    Optional<KnownRuns> runs =
        size < start ? Optional.empty() : Optional.of(known()).filter(KnownRuns::canBeFitted);
    if (runs.isEmpty()) {
      return batch(
          size < start
              ? opening(Math.min(remaining, Math.max(count, start - size)))
              : blind(count));
    }
    SystemModel model = runs.get().fit(learn(runs.get()));
    boolean whole = ++batches % LIMITS_TURN != 0 || model.crashes().isEmpty();
    SystemModel focus = whole ? model : model.withoutCrashes();
    long seed = Seeds.derive(context.setup().seed(), size);
    double reach = ActiveAnswer.reach(context);
    TailSample sample = focus.sample(-reach, Math.max(ROUND_SAMPLE, 40 * dimension), seed);
    double[][][] beliefs = model.beliefs(sample.points(), true);
    DoubleUnaryOperator probability =
        shift -> sample.withMargins(focus.combined(beliefs, shift)).probability(0, 0).value();
    Estimate now =
        new Estimate(
            probability.applyAsDouble(0),
            probability.applyAsDouble(reach),
            probability.applyAsDouble(-reach));
    Unseen unseen = unseen();
    if (whole) {
      counts.add(size);
      history.add(unseen.widened(now));
    }
    if (size >= start + 5 * USUAL_BATCH && meetsTolerance(unseen)) {
      return Optional.empty();
    } else if (whole
        && size >= MOST_LEARNT
        && remaining >= MOST_LEARNT / 4
        && now.high() > 0
        && batch.orElse(0) < remaining
        && (size >= MOST_KNOWN || isSeen(unseen, now))) {
      TailSample doubtful = sample.atMost(0);
      check =
          new ImportanceRounds(
              NormalMixture.around(model.ofInputs(doubtful.points()), doubtful.weights(), seed),
              dimension,
              seed);
      checking = true;
      return nextCheck(remaining);
    }
    return batch(
        NextPoints.choose(
            Doubt.of(model, whole, sample, beliefs),
            Exploration.of(runs.get(), model, unseen, now.value(), seed),
            now.value(),
            size,
            count));
  }

  private int openingSize() {
    int dimension = context.setup().dimension();
    return (int)
        Math.min(
            Math.max(12, Math.min(2 * dimension + 4, dimension + 24))
                + (context.study().isStochastic() ? Repeats.IN_OPENING * 2 : 0),
            Math.max(8, context.study().runs() * 2 / 3));
  }

  private boolean meetsTolerance(Unseen unseen) {
    return history.size() > 1
        && history.stream()
            .skip(history.size() - 2L)
            .allMatch(own -> Findings.meetsTolerance(context, own))
        && Findings.meetsTolerance(
            context, unseen.widened(conclude().failure().orElseThrow().value().probability()));
  }

  private boolean isSeen(Unseen unseen, Estimate now) {
    return Math.max(unseen.cells(), unseen.beyond()) <= Unseen.target(context, now.value());
  }

  private Optional<Batch> batch(double[][] points) {
    double[][] values = context.fromStandardNormal(Matrices.transpose(points));
    boolean noisy = context.study().isStochastic() && (told.isEmpty() || known().isNoisy());
    return Optional.of(Batch.at(noisy ? Repeats.among(values, told) : values));
  }

  private Unseen unseen() {
    return Unseen.by(
        context,
        told.isEmpty()
            ? new double[context.setup().dimension()][0]
            : Matrices.stack(told.stream().map(Runs::inputs).toList()));
  }

  /** The first points, each in a combination of discrete values of its own while there is one. */
  private double[][] opening(int count) {
    Unseen unseen = unseen();
    double[][] points = Matrices.transpose(spread(count));
    for (int i = 0; i < count; i++) {
      points[i] = unseen.visit(points[i], Unseen.target(context, 0));
    }
    return points;
  }

  /** With nothing to follow, every other point goes further out than any run has been. */
  private double[][] blind(int count) {
    Unseen unseen = unseen();
    double target = Math.max(Unseen.LEAST, unseen.beyond() / DEEPER);
    double[][] points = Matrices.transpose(spread(count));
    for (int i = 0; i < count; i++) {
      points[i] =
          unseen.visit(
              (size + i) % 2 == 1 && unseen.beyond() > target
                  ? unseen.beyond(target, 1, any -> 1, (long) size + i)
                  : points[i],
              Unseen.target(context, 0));
    }
    return points;
  }

  @Override
  public void tell(Runs runs) {
    if (!checking) {
      told.add(runs);
      size += runs.size();
      return;
    }
    double[] margins = state.combined(state.margins(runs));
    checked.add(margins);
    checkCrashed |= Arrays.stream(margins).anyMatch(Double::isNaN);
    if (checked.stream().mapToInt(part -> part.length).sum() == awaited) {
      // The check is of the reading under which a run without a number is a failure.
      Objects.requireNonNull(check)
          .tell(
              checked.stream()
                  .flatMapToDouble(Arrays::stream)
                  .map(margin -> Double.isNaN(margin) ? -1 : margin)
                  .toArray());
      checked.clear();
    }
  }

  @Override
  public boolean adopt(Runs stored) {
    if (!checking) {
      tell(stored);
    }
    return !checking;
  }

  @Override
  public Conclusion conclude() {
    KnownRuns runs = known();
    ActiveAnswer answer = new ActiveAnswer(context, runs, counts, history);
    if (!runs.canBeFitted()) {
      return Conclusion.NONE.withFailure(answer.byCounting());
    }
    // What is learnt here is not kept, so that asking for the answer changes no later run.
    return Conclusion.NONE.withFailure(
        answer.of(
            runs.fit(isLearnt(runs) ? parameters : runs.learn(parameters, true, false)),
            Optional.ofNullable(check)
                .filter(own -> own.failing().isPresent())
                .map(own -> own.estimate(Findings.critical(context))),
            checkCrashed));
  }

  private Optional<Batch> nextCheck(int remaining) {
    ImportanceRounds rounds = Objects.requireNonNull(check);
    if (rounds.failing().isPresent()
        && Findings.meetsTolerance(context, rounds.estimate(Findings.critical(context)))) {
      return Optional.empty();
    }
    double[][] points = rounds.ask(MOST_LEARNT, remaining);
    awaited = points[0].length;
    return Optional.of(Batch.at(context.fromStandardNormal(points)));
  }

  private KnownRuns known() {
    return KnownRuns.of(context, state, features, told, MOST_KNOWN);
  }

  private boolean isLearnt(KnownRuns runs) {
    return size < GROWTH * learntAt && parameters.size() == runs.parts();
  }

  private List<MarginProcess.Hyperparameters> learn(KnownRuns runs) {
    if (!isLearnt(runs)) {
      parameters = runs.learn(parameters, lessons++ % 3 == 0, false);
      learntAt = size;
    }
    return parameters;
  }

  /** The next even points, each between 1 and 2.6 times as far out as the inputs' own. */
  private double[][] spread(int count) {
    Setup setup = context.setup();
    Design even =
        SobolPoints.design(
            setup.providers(), setup.dimension(), (long) size + count, setup.seed(), 1);
    double[][] points = StandardNormal.quantiles(even.points(size, count));
    for (double[] column : points) {
      Arrays.setAll(
          column,
          i ->
              Math.max(
                  -7, Math.min(7, column[i] * (1 + 1.6 * ((size + i) * 0.6180339887498949 % 1)))));
    }
    return points;
  }
}
