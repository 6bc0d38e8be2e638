package org.quadrille.numerics.integration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Moment;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.validation.SurrogateIntervals;
import org.quadrille.numerics.work.Lazy;

/**
 * The mean, the variance and its shares of any surrogate under any joint distribution. Points are
 * added until the error of integration is well under that of the fit, or the evaluations are spent;
 * the intervals allow for both. It is thread-safe, and works out each part when first asked.
 */
public final class SurrogateIntegrals implements VarianceShares {
  /** The standard error of integration that is aimed at, over that of the fit. */
  private static final double ERROR_RATIO = 0.1;

  private static final double LEAST_ERROR = 2e-6;
  private static final int BLOCK = 512;
  private static final int MAIN_EFFECT_POINTS = 512;
  private static final int PROBES = 8192;

  /** Up to this many inputs, the pairs' indices are worked out with the single ones. */
  private static final int FEW_INPUTS = 12;

  private final Setup setup;
  private final JointDistribution joint;
  private final Predictor predictor;
  private final OutputScale scale;
  private final OutOfSample runs;
  private final double evaluations;
  private final OptionalDouble unseen;

  private final Lazy<ReplicatedPoints> single = new Lazy<>(() -> points(1));
  private final Lazy<ReplicatedPoints> paired = new Lazy<>(() -> points(2));
  private final Lazy<Moments> moments = new Lazy<>(this::integrate);
  private final Lazy<SurrogateIntervals> intervals = new Lazy<>(this::intervals);
  private final Lazy<List<Estimate>> shapley = new Lazy<>(this::shapleyEffects);
  private final Map<Share, Moment> shares = new ConcurrentHashMap<>();

  private record Moments(Moment mean, Moment variance) {
    static Moments of(ReplicatedPoints.Means means) {
      return new Moments(
          means.of(mean -> mean.applyAsDouble(0)),
          means.of(
              mean -> Math.max(0, mean.applyAsDouble(1) - Math.pow(mean.applyAsDouble(0), 2))));
    }
  }

  /**
   * The integrals of one output.
   *
   * @param runs those that the predictor was fitted on, in the output's own unit
   * @param evaluations about the most that each of the moments, a list of indices and the Shapley
   *     effects may take. Some millions give indices to 3 or 4 digits.
   */
  public SurrogateIntegrals(
      Setup setup,
      JointDistribution joint,
      Predictor predictor,
      OutOfSample runs,
      double evaluations) {
    this(setup, joint, predictor, runs, evaluations, OptionalDouble.empty());
  }

  /**
   * The same for a model with regimes, which may hold more than the runs show.
   *
   * @param unseen for such a model, the share of the variance that a regime without runs may have
   */
  public SurrogateIntegrals(
      Setup setup,
      JointDistribution joint,
      Predictor predictor,
      OutOfSample runs,
      double evaluations,
      OptionalDouble unseen) {
    this.unseen = unseen;
    this.setup = setup;
    this.joint = joint;
    this.predictor = predictor;
    this.scale = OutputScale.of(runs.values());
    this.runs = runs.standardised(scale);
    this.evaluations = evaluations;
  }

  /** A predictor as a control, with its mean integrated on at most so many points. */
  public static Controls asControl(
      String name,
      Setup setup,
      JointDistribution joint,
      Predictor predictor,
      OutputScale scale,
      double points) {
    Moment mean =
        ReplicatedPoints.of(setup, joint.coordinates())
            .average(
                (unit, seed) ->
                    new double[] {
                      Vectors.sum(scale.standardise(predictor.predict(joint.points(unit)))) / BLOCK
                    },
                BLOCK,
                points,
                means -> false)
            .of(means -> means.applyAsDouble(0));
    return new OneControl(
        name, predictor, scale.restore(mean.value()), scale.unit() * mean.error());
  }

  /** The model's mean. */
  public Estimate mean() {
    return intervals.get().mean();
  }

  /** The standard error of the mean's integration alone, in the output's unit. */
  public double integrationError() {
    return scale.unit() * moments.get().mean.error();
  }

  @Override
  public Estimate variance() {
    return intervals.get().variance();
  }

  /** An interaction is the closed index less those of its subsets, as for independent inputs. */
  @Override
  public List<Estimate> indices(List<Share> asked) {
    List<Share> open = asked.stream().filter(share -> !shares.containsKey(share)).toList();
    if (!open.isEmpty()) {
      estimate(open);
    }
    return asked.stream()
        .map(share -> interval(Objects.requireNonNull(shares.get(share))))
        .toList();
  }

  @Override
  public Optional<List<Estimate>> shapley() {
    return Optional.of(shapley.get());
  }

  /** The mean of the output given that one input has each of these values. */
  public double[] mainEffect(int input, double[] values) {
    double[][] unit = single.get().points(0, 0, MAIN_EFFECT_POINTS);
    // The same points' error of the mean is taken off.
    double bias = Vectors.mean(standardAt(joint.points(unit))) - moments.get().mean.value();
    double[] effect = new double[values.length];
    for (int i = 0; i < effect.length; i++) {
      setup.workers().checkpoint();
      effect[i] = Vectors.mean(standardAt(joint.given(input, values[i], unit))) - bias;
    }
    return scale.restore(effect);
  }

  private ReplicatedPoints points(int draws) {
    return ReplicatedPoints.of(setup, draws * joint.coordinates());
  }

  private double[] standardAt(double[][] points) {
    return scale.standardise(predictor.predict(points));
  }

  private boolean isPrecise(Moment moment) {
    return moment.error()
        <= Math.max(LEAST_ERROR, ERROR_RATIO * Math.sqrt(runs.meanSquaredError() / runs.size()));
  }

  private Moments integrate() {
    ReplicatedPoints.Integrand powers =
        (unit, seed) -> {
          double[] values = standardAt(joint.points(unit));
          return new double[] {Vectors.mean(values), Vectors.dot(values, values) / BLOCK};
        };
    // A point that is drawn for one evaluation alone costs several.
    return Moments.of(
        single
            .get()
            .average(
                powers,
                BLOCK,
                evaluations / 4,
                means ->
                    isPrecise(Moments.of(means).mean) && isPrecise(Moments.of(means).variance)));
  }

  private SurrogateIntervals intervals() {
    return SurrogateIntervals.of(
            runs,
            scale,
            moments.get().mean.atLeast(unseen.isPresent() ? errorBetweenRuns() : 0),
            moments.get().variance,
            setup.confidence())
        .hiding(unseen.orElse(0));
  }

  /**
   * A jump can lie anywhere between the runs on its two sides and leave no residual. The
   * predictor's own standard deviations show that. They are those of one fit, and an ensemble's
   * median errs by about half.
   */
  private double errorBetweenRuns() {
    return predictor
        .standardDeviations(joint.points(single.get().points(0, 0, PROBES)))
        .map(
            deviations ->
                Vectors.norm(deviations)
                    / 2
                    / scale.unit()
                    / Math.sqrt((double) PROBES * runs.size()))
        .orElse(0.0);
  }

  private Estimate interval(Moment share) {
    return intervals.get().share(share.value(), share.error());
  }

  private void estimate(List<Share> asked) {
    List<Share> all = new ArrayList<>(asked);
    int d = joint.dimension();
    boolean isIndependent = joint.blocks().size() == d;
    if (shares.isEmpty() && isIndependent && d <= FEW_INPUTS && asked.size() >= 2 * d) {
      // These take no evaluation beyond those of the single inputs.
      for (int j = 0; j < d; j++) {
        for (int k = j + 1; k < d; k++) {
          all.add(new Share(Kind.INTERACTION, List.of(j, k)));
        }
      }
    }
    double cost =
        2.0
            + (isIndependent
                ? 2
                    * asked.stream()
                        .flatMap(
                            share ->
                                share.kind() == Kind.INTERACTION
                                    ? share.inputs().stream().map(List::of)
                                    : Stream.of(share.inputs()))
                        .distinct()
                        .count()
                : 2L * asked.size());
    int block = d > 64 ? BLOCK / 4 : BLOCK;
    ReplicatedPoints.Means found =
        paired
            .get()
            .average(
                (unit, seed) -> {
                  PickFreeze values = new PickFreeze(joint, this::standardAt, unit);
                  return all.stream()
                      .flatMapToDouble(share -> Arrays.stream(values.partAndWhole(share)))
                      .toArray();
                },
                block,
                evaluations / cost,
                means ->
                    IntStream.range(0, asked.size())
                        .allMatch(s -> isPrecise(means.ratio(2 * s, 2 * s + 1))));
    for (int s = 0; s < all.size(); s++) {
      shares.putIfAbsent(all.get(s), found.ratio(2 * s, 2 * s + 1));
    }
  }

  private List<Estimate> shapleyEffects() {
    int d = joint.dimension();
    ShapleyEffects effects = new ShapleyEffects(d);
    ReplicatedPoints.Means found =
        paired
            .get()
            .average(
                (unit, seed) -> effects.of(new PickFreeze(joint, this::standardAt, unit), seed),
                effects.block(),
                evaluations / effects.evaluations(),
                means -> IntStream.range(0, d).allMatch(j -> isPrecise(means.ratio(j, d))));
    // No effect is negative, and the others make up for one that was estimated so.
    double sum =
        IntStream.range(0, d).mapToDouble(j -> Math.max(0, found.ratio(j, d).value())).sum();
    return IntStream.range(0, d)
        .mapToObj(j -> found.ratio(j, d))
        .map(effect -> intervals.get().share(sum > 0 ? effect.value() / sum : 0, effect.error()))
        .toList();
  }
}
