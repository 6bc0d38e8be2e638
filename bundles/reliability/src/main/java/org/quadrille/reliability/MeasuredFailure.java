package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Finding;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Digits;
import org.quadrille.numerics.fitting.MeasuredProbability;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.work.Lazy;

/**
 * Widens a method's probability, and so its verdict, by what the measurements leave open of the
 * inputs' distributions.
 */
final class MeasuredFailure implements Experiment {
  private static final int MOST_KEPT = 20_000;

  /** The surrogate is asked half a million times, so it learns from no more runs than these. */
  private static final int LEARNT = 160;

  /** Without a requirement, the tails are tried as far as this probability. */
  private static final double USUAL_ALLOWED = 1e-3;

  private final ExperimentContext context;
  private final Experiment method;
  private final Lazy<MeasuredProbability> measured;

  /** The first runs, each as its inputs and then its margin to each limit. */
  private final List<double[]> kept = new ArrayList<>();

  private boolean started;

  private boolean inTails;

  private MeasuredFailure(ExperimentContext context, Experiment method) {
    this.context = context;
    this.method = method;
    this.measured = new Lazy<>(() -> MeasuredTails.alternatives(context));
  }

  static Experiment around(ExperimentContext context, Experiment method) {
    return isNeeded(context) ? new MeasuredFailure(context, method) : method;
  }

  static boolean isNeeded(ExperimentContext context) {
    return context.setup().inputs().stream()
        .anyMatch(input -> context.study().measurements().containsKey(input.name()));
  }

  @Override
  public Optional<Batch> ask() {
    List<double[]> far = started ? List.of() : tails();
    started = true;
    inTails = !far.isEmpty() && far.size() <= context.remaining();
    return inTails
        ? Optional.of(Batch.at(Matrices.transpose(far.toArray(double[][]::new))))
        : method.ask();
  }

  /** Whether the runs that come are those of the tails, of which the method is not told. */
  boolean isInTails() {
    return inTails;
  }

  private List<double[]> tails() {
    double allowed = context.study().failure().orElseThrow().allowed().orElse(USUAL_ALLOWED);
    return new MeasuredTails(context, measured.get()).unseen(kept, allowed / 4);
  }

  @Override
  public void tell(Runs runs) {
    prepare(runs).run();
  }

  @Override
  public Runnable prepare(Runs runs) {
    Runnable telling = inTails ? () -> {} : method.prepare(runs);
    return () -> {
      keep(runs);
      telling.run();
    };
  }

  @Override
  public boolean adopt(Runs stored) {
    boolean adopted = method.adopt(stored);
    if (adopted) {
      keep(stored);
    }
    return adopted;
  }

  private void keep(Runs runs) {
    if (kept.size() < MOST_KEPT) {
      List<double[]> columns = new ArrayList<>(List.of(runs.inputs()));
      columns.addAll(List.of(LimitState.of(context).margins(runs)));
      Arrays.stream(Matrices.transpose(columns.toArray(double[][]::new)))
          .filter(run -> Arrays.stream(run).allMatch(Double::isFinite))
          .forEach(kept::add);
    }
  }

  @Override
  public Conclusion conclude() {
    Conclusion found = method.conclude();
    return found
        .failure()
        .filter(finding -> finding.value().probability().hasInterval() && kept.size() > 1)
        .map(finding -> found.withFailure(widened(finding)))
        .orElse(found);
  }

  private Finding<Failure> widened(Finding<Failure> finding) {
    int dimension = context.setup().dimension();
    double[][] runs = Matrices.transpose(learnt(dimension));
    double[][] inputs = Arrays.copyOf(runs, dimension);
    List<Function<double[][], double[]>> limits =
        Arrays.stream(runs, dimension, runs.length)
            .map(margins -> MarginSurrogate.of(context, inputs, margins))
            .toList();
    LimitState state = LimitState.of(context);
    return widened(
        context,
        measured.get(),
        finding,
        points ->
            state.combined(
                limits.stream().map(limit -> limit.apply(points)).toArray(double[][]::new)),
        inputs);
  }

  /**
   * By a surrogate of the system's margin.
   *
   * @param inputs those of the runs that it rests on
   */
  static Finding<Failure> widened(
      ExperimentContext context,
      MeasuredProbability measured,
      Finding<Failure> finding,
      Function<double[][], double[]> margin,
      double[][] inputs) {
    Study study = context.study();
    Failure exact = finding.value();
    MeasuredProbability.Widened wide =
        measured.widen(
            exact.probability(),
            margin,
            Arrays.stream(inputs)
                .mapToDouble(column -> Arrays.stream(column).min().orElseThrow())
                .toArray(),
            Arrays.stream(inputs)
                .mapToDouble(column -> Arrays.stream(column).max().orElseThrow())
                .toArray(),
            study.isStochastic());
    Estimate probability = wide.probability();
    Failure failure =
        new Failure(
            probability, DesignPoints.beta(probability), exact.designPoints(), exact.importance());
    Data details =
        Data.EMPTY
            .with("probability", probability)
            .with("if_fits_are_exact", exact.probability())
            .with("extend", wide.input());
    double allowed = study.failure().orElseThrow().allowed().orElse(Double.NaN);
    Finding<Failure> both =
        new Finding<>(finding.method(), failure, finding.details(), finding.warnings())
            .with(
                "measurements",
                Double.isNaN(allowed)
                    ? details
                    : details.with("verdict", Option.word(failure.verdict(allowed))));
    return probability.high() < 1.5 * exact.probability().high()
        ? both
        : both.warning(
            "few-measurements",
            "more measurements of `"
                + wide.input()
                + "` would narrow the probability most; if the fitted distributions were exact, it would be "
                + Digits.probability(exact.probability(), allowed));
  }

  /** Of many runs, some from all over, and those nearest to a limit unless noise put them there. */
  private double[][] learnt(int dimension) {
    int size = Math.max(LEARNT, 4 * dimension);
    IntStream nearest =
        IntStream.range(0, kept.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i ->
                        Arrays.stream(kept.get(i))
                            .skip(dimension)
                            .map(Math::abs)
                            .min()
                            .orElseThrow()))
            .mapToInt(i -> i)
            .limit(context.study().isStochastic() ? 0 : size / 2);
    return IntStream.concat(
            nearest, IntStream.range(0, size).map(i -> (int) ((long) i * kept.size() / size)))
        .distinct()
        .sorted()
        .mapToObj(kept::get)
        .toArray(double[][]::new);
  }
}
