package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.rare.TailSample;

/** Searches each limit's design point in turn, by the improved HL-RF iteration. */
final class FormExperiment extends BatchedExperiment implements FailureExperiment.WithWholeBudget {
  private static final double CLOSE = 2e-3;
  private static final double SHORTEST_STEP = 1.0 / 64;

  private final double difference;
  private final int dimension;
  private final List<Plane> planes = new ArrayList<>();
  private final NormalStream random;
  private Optional<Plane> current = Optional.empty();
  private double[] point;
  private double margin = Double.NaN;
  private double[] trial;
  private double length = 1;
  private boolean needsSlope;
  private boolean converged = true;
  private long crashed;

  /** A limit's margin as the plane β − α·u. */
  private record Plane(double beta, double[] alpha, double steepness) {
    double[] foot() {
      return Vectors.times(beta, alpha);
    }
  }

  FormExperiment(ExperimentContext context, double difference) {
    super(context);
    this.difference = difference;
    this.dimension = context.setup().dimension();
    this.random = new NormalStream(context.setup().seed());
    this.point = new double[dimension];
    this.trial = point;
  }

  @Override
  protected Optional<double[][]> next() {
    int open = state.limits().size() - planes.size();
    // Each limit that is still to come keeps enough for one plane.
    if (open > 0 && remaining() < (needsSlope ? dimension : 1) + (open - 1) * (dimension + 1)) {
      if (current.isEmpty()) {
        return Optional.empty();
      }
      finish(false);
      return next();
    } else if (open == 0) {
      return Optional.empty();
    }
    return Optional.of(
        Matrices.transpose(
            !needsSlope
                ? new double[][] {trial}
                : IntStream.range(0, dimension)
                    .mapToObj(
                        j ->
                            IntStream.range(0, dimension)
                                .mapToDouble(k -> point[k] + (k == j ? difference : 0))
                                .toArray())
                    .toArray(double[][]::new)));
  }

  @Override
  protected void take(double[][] margins) {
    double[] own = margins[planes.size()];
    crashed += Arrays.stream(own).filter(Double::isNaN).count();
    if (needsSlope) {
      takeSlope(Arrays.stream(own).map(value -> (value - margin) / difference).toArray());
    } else if (current.isEmpty()
        ? Double.isFinite(own[0])
        : merit(trial, own[0]) < merit(point, margin)) {
      point = trial;
      margin = own[0];
      needsSlope = true;
    } else if (current.isEmpty()) {
      restart();
    } else if (length <= SHORTEST_STEP) {
      finish(Vectors.norm(Vectors.minus(current.get().foot(), point)) < 10 * CLOSE);
    } else {
      step(length / 2);
    }
  }

  private void takeSlope(double[] slope) {
    needsSlope = false;
    double steepness = Vectors.norm(slope);
    if (!(steepness * 1000 > Math.abs(margin))) {
      // A flat or broken start, as at a saddle, tells no direction.
      if (current.isEmpty()) {
        restart();
      } else {
        finish(false);
      }
      return;
    }
    double[] alpha = Vectors.times(-1 / steepness, slope);
    current =
        Optional.of(new Plane(margin / steepness + Vectors.dot(alpha, point), alpha, steepness));
    double distance = Vectors.norm(Vectors.minus(current.get().foot(), point));
    if (distance < CLOSE) {
      finish(true);
    } else {
      step(Math.min(1, 8 / distance));
    }
  }

  private double merit(double[] at, double value) {
    Plane plane = current.orElseThrow();
    return Vectors.dot(at, at) / 2
        + (2 * Math.max(Vectors.norm(point), Math.abs(plane.beta)) + 1)
            / plane.steepness
            * Math.abs(value);
  }

  private void step(double share) {
    length = share;
    trial = Vectors.plus(point, share, Vectors.minus(current.orElseThrow().foot(), point));
  }

  private void restart() {
    trial = Matrices.transpose(random.points(dimension, 1))[0];
  }

  private void finish(boolean settled) {
    planes.add(current.orElseThrow());
    converged &= settled;
    current = Optional.empty();
    point = new double[dimension];
    trial = point;
    needsSlope = false;
  }

  @Override
  public Conclusion conclude() {
    if (planes.size() < state.limits().size()) {
      return Conclusion.NONE.withFailure(
          Findings.of(FormMethod.ID, context, Estimate.UNDEFINED, List.of(), Optional.empty())
              .warning(
                  "not-converged",
                  "`form` found no slope to follow, so it gives no probability; use `active`"));
    }
    double probability =
        planes.size() == 1
            ? StandardNormal.cdf(-planes.get(0).beta)
            : TailSample.of(
                    points ->
                        state.combined(
                            planes.stream()
                                .map(
                                    plane ->
                                        Arrays.stream(
                                                Matrices.multiplyTransposed(points, plane.alpha))
                                            .map(along -> plane.beta - along)
                                            .toArray())
                                .toArray(double[][]::new)),
                    dimension,
                    1e-30,
                    1 << 16,
                    context.setup().seed())
                .probability(0, 0)
                .value();
    List<DesignPoints.Region> regions =
        DesignPoints.merged(
            planes.stream()
                .map(
                    plane ->
                        new DesignPoints.Region(
                            Math.max(Double.MIN_NORMAL, StandardNormal.cdf(-plane.beta)),
                            plane.foot(),
                            plane.alpha))
                .toList());
    Finding<Failure> finding =
        Findings.of(
                FormMethod.ID,
                context,
                Estimate.withoutInterval(probability),
                regions,
                Optional.empty())
            .with(
                Finding.SUMMARY,
                "The probability is that of a plane through the most likely failing point.")
            .warning(
                "no-interval",
                "`form` has no interval: it takes each limit as flat, and sees one way to fail for each"
                    + (crashed > 0
                        ? ". It stepped around "
                            + crashed
                            + " runs that gave no number, and those may be failures"
                        : "")
                    + "; `active` gives an interval");
    return Conclusion.NONE.withFailure(
        converged
            ? finding
            : finding.warning(
                "not-converged",
                "`form` had not settled on a design point when it ended; raise `runs`, or its `step` if the model is noisy"));
  }
}
