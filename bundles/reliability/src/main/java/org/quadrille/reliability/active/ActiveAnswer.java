package org.quadrille.reliability.active;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Figure;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.rare.SubsetSimulation;
import org.quadrille.numerics.rare.TailSample;
import org.quadrille.reliability.DesignPoints;
import org.quadrille.reliability.Findings;
import org.quadrille.reliability.Unseen;

/**
 * The probability that the processes give. Its interval joins those under their pessimistic and
 * their optimistic bounds.
 *
 * @param counts the runs behind each entry of the history
 */
record ActiveAnswer(
    ExperimentContext context, KnownRuns runs, List<Integer> counts, List<Estimate> history) {
  /** The bounds lie so much further out than if the errors were normal. */
  static final double SPARE = 1.25;

  private static final int SAMPLE = 1 << 15;
  private static final int MOST_TAILS = 3;

  /** A chance of a crash from which an ordinary sample can tell it. */
  private static final double SCATTERED = 0.01;

  /** An interval that spans more than this factor says little. */
  private static final double WIDE = 10;

  /**
   * How many of its standard deviations the bounds of a process, or of a sample from it, lie from
   * the mean.
   */
  static double reach(ExperimentContext context) {
    return SPARE * Findings.critical(context);
  }

  /**
   * The finding.
   *
   * @param sampled the probability that importance sampling of the model itself gave, if it has
   * @param sampledCrashes whether that met runs without a number, which it counts as failures
   */
  Finding<Failure> of(SystemModel model, Optional<Estimate> sampled, boolean sampledCrashes) {
    SystemModel limits = model.withoutCrashes();
    TailSample sample = limits.sample(0, SAMPLE, context.setup().seed());
    Estimate own = bounded(limits, sample);
    Optional<Findings.Crashes> crashes =
        model
            .crashes()
            .map(
                region ->
                    new Findings.Crashes(
                        whereRunsWork(model, sample, own), checked(withCrashes(model), sampled)))
            .or(
                () ->
                    Optional.of(new Findings.Crashes(own, checked(own, sampled)))
                        .filter(both -> sampledCrashes));
    Estimate probability = crashes.isPresent() ? own : checked(own, sampled);
    Finding<Failure> finding =
        Findings.of(
                ActiveMethod.ID,
                context,
                probability,
                DesignPoints.of(sample.atMost(0).atMostPoints(8000), limits::designPoint),
                crashes)
            .with("failing_runs", runs.failures())
            .with(
                Finding.SUMMARY,
                String.format(
                    Locale.ROOT,
                    "The probability is that of a Gaussian process%s. Of its %d runs, %d passed the limit%s.",
                    runs.isNoisy() ? " and the noise of a single run" : "",
                    runs.all().length,
                    runs.failures(),
                    sampled.isPresent()
                        ? ", and the further runs checked it by importance sampling"
                        : ""));
    List<Figure> figures = new ArrayList<>();
    if (!counts.isEmpty()) {
      figures.add(historyUpTo(finding.value().probability()));
    }
    IntStream.range(0, Math.min(MOST_TAILS, model.limits().size()))
        .forEach(k -> figures.add(tail(model, k)));
    figures.add(
        Findings.runs(
            context.setup().inputs(),
            finding.value(),
            runs.values(),
            runs.state().combined(runs.margins())));
    return warned(finding.with(Figure.KEY, figures), probability);
  }

  /** The probability of passing the limit in a run that gives a number. */
  private Estimate whereRunsWork(SystemModel model, TailSample sample, Estimate own) {
    double[][][] beliefs = model.beliefs(sample.points(), true);
    double[][] working = beliefs[beliefs.length - 1];
    DoubleFunction<Estimate> under =
        shift -> {
          double[] margins = model.withoutCrashes().combined(beliefs, shift);
          Arrays.setAll(
              margins, i -> working[0][i] > shift * working[1][i] ? margins[i] : Double.NaN);
          return sample.withMargins(margins).probability(0, reach(context));
        };
    return new Estimate(under.apply(0).value(), under.apply(reach(context)).low(), own.high());
  }

  /** The probability of passing the limit or of giving no number. */
  private Estimate withCrashes(SystemModel model) {
    long seed = context.setup().seed();
    Estimate own = bounded(model, model.sample(0, SAMPLE, seed));
    // Crashes that are scattered form no region, and show only as a chance at every point.
    double[][] points = new NormalStream(seed).points(context.setup().dimension(), SAMPLE / 16);
    double scattered =
        Vectors.sum(model.crashes().orElseThrow().chances(model.at(points))) / points[0].length;
    return scattered > Math.max(SCATTERED, 2 * own.value())
        ? new Estimate(scattered, own.low(), Math.max(scattered, own.high()))
        : own;
  }

  private Figure historyUpTo(Estimate last) {
    int all = runs.all().length;
    int earlier = (int) counts.stream().filter(count -> count < all).count();
    return Findings.history(
        context,
        Stream.concat(counts.stream().limit(earlier), Stream.of(all)).toList(),
        Stream.concat(history.stream().limit(earlier), Stream.of(last)).toList());
  }

  /** Runs whose outputs never vary show no way towards the limit. */
  Finding<Failure> byCounting() {
    long worked = runs.all().length - runs.crashes();
    double bound =
        worked == 0
            ? 1
            : 1 - Math.pow((1 - context.setup().confidence()) / 2, 1.0 / (double) worked);
    Estimate probability =
        runs.failures() == 0
            ? new Estimate(0, 0, bound)
            : new Estimate(
                (double) runs.failures() / (double) worked,
                runs.failures() == worked ? 1 - bound : 0,
                1);
    Optional<Findings.Crashes> crashes =
        Optional.of(
                new Findings.Crashes(
                    probability,
                    new Estimate(
                        (double) (runs.failures() + runs.crashes()) / runs.all().length,
                        probability.low(),
                        1)))
            .filter(own -> runs.crashes() > 0);
    return Findings.of(ActiveMethod.ID, context, probability, List.of(), crashes)
        .warning(
            runs.failures() == 0 ? "no-failure-found" : "constant-output",
            "the limited outputs hardly varied in "
                + worked
                + " runs, so nothing shows where the limit lies, and the bound rests on the count of those runs alone; limit an output that changes smoothly as failure nears");
  }

  private Estimate bounded(SystemModel model, TailSample sample) {
    double reach = reach(context);
    Estimate own = sample.probability(0, reach);
    double[][][] beliefs = model.beliefs(sample.points(), true);
    Estimate low = sample.withMargins(model.combined(beliefs, reach)).probability(0, reach);
    Estimate high = sample.withMargins(model.combined(beliefs, -reach)).probability(0, reach);
    // What may fail can lie far from what is believed to, where this sample has no points.
    Estimate apart =
        model.sample(-reach, SAMPLE / 4, context.setup().seed() + 1).probability(0, reach);
    return new Estimate(
        own.value(),
        low.low(),
        Math.max(
            Unseen.LEAST,
            apart.low() > high.high() || high.value() == 0 ? apart.high() : high.high()));
  }

  /**
   * The model's own runs have the last word, unless they agree with a surrogate that is sharper.
   */
  private static Estimate checked(Estimate own, Optional<Estimate> sampled) {
    return sampled
        .filter(runs -> !runs.covers(own.value()) || runs.halfWidth() < own.halfWidth())
        .map(
            runs ->
                runs.halfWidth() < own.halfWidth()
                    ? runs
                    : new Estimate(
                        runs.low() > own.high() || runs.high() < own.low()
                            ? runs.value()
                            : own.value(),
                        Math.min(own.low(), runs.low()),
                        Math.max(own.high(), runs.high())))
        .orElse(own);
  }

  private Finding<Failure> warned(Finding<Failure> finding, Estimate probability) {
    String advice =
        "; `quadrille suggest` names the runs that would help most, and a larger `runs` makes them";
    if (runs.failures() == 0 && probability.value() == 0) {
      return finding.warning(
          "no-failure-found",
          "no run passed the limit, and the surrogate sees no failure either, so there is only an upper bound");
    } else if (runs.failures() == 0) {
      return finding.warning(
          "extrapolation",
          "no run has passed the limit, so the probability of failure rests on the surrogate beyond all runs"
              + advice);
    }
    return probability.high() > WIDE * probability.low()
        ? finding.warning(
            "too-few-runs",
            "too few runs lie near the limit to tell the probability of failure within a factor of 10"
                + advice)
        : finding;
  }

  private Figure tail(SystemModel model, int limit) {
    MarginProcess process = model.limits().get(limit);
    SubsetSimulation search =
        new SubsetSimulation(
                model.dimension(), 2000, SystemModel.LEAST_PROBABILITY, context.setup().seed())
            .run(points -> model.beliefs(points, false)[limit][0]);
    List<double[]> curve = new ArrayList<>(search.curve());
    curve.add(
        0,
        new double[] {
          Arrays.stream(
                  model
                      .beliefs(new NormalStream(0).points(model.dimension(), 201), false)[limit][0])
              .sorted()
              .toArray()[100],
          0.5
        });
    curve.sort(Comparator.comparingDouble(level -> -level[0]));
    return Findings.tail(
        model.state().limits().get(limit),
        curve.stream().mapToDouble(level -> process.output(level[0])).toArray(),
        curve.stream().mapToDouble(level -> level[1]).toArray());
  }
}
