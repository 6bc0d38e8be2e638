package org.quadrille.engine.tails;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.engine.plan.Scope;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.integration.SobolPoints;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Lazy;
import org.quadrille.numerics.work.Parallel;

/** Points at which surrogates are evaluated: many more than the model could be run at. */
public final class SurrogateDraws {
  private static final int REPLICATES = 8;
  private static final int CHUNK = 1024;
  private static final int MOST_CHUNKS = 8;
  private static final long STREAM = -2;

  private final Scope scope;
  private final int chunks;
  private final Lazy<Design> design = new Lazy<>(() -> design(0));
  private final Lazy<Design> withNoise = new Lazy<>(() -> design(1));
  private final Lazy<UnaryOperator<double[][]>> fromStandardNormal;

  /** Draws for one study; the more outputs and inputs it has, the fewer. */
  public SurrogateDraws(Scope scope) {
    this.scope = scope;
    long chunkValues = (long) CHUNK * scope.outputs() * scope.inputs().varying().size();
    this.chunks =
        Integer.highestOneBit((int) Math.max(1, Math.min(MOST_CHUNKS, (1 << 22) / chunkValues)));
    this.fromStandardNormal = new Lazy<>(scope.inputs()::quickFromStandardNormal);
  }

  /** Whether the sampler for them is installed. */
  public boolean isPossible() {
    return SobolPoints.areInstalled(scope.lease());
  }

  /** The first of the points. */
  public Points points(int count) {
    return new Points(
        scope.inputs().fromUnitCube(design.get().points(0, count)),
        design.get().layout(),
        scope.confidence());
  }

  Scope scope() {
    return scope;
  }

  /** How many there are. */
  public int size() {
    return chunks * CHUNK;
  }

  /**
   * A function's values at the points, or at several times as many.
   *
   * @param noisy whether the points have a last column for the normal score of the noise
   */
  double[] values(Function<double[][], double[]> function, boolean noisy, int times) {
    Design own = (noisy ? withNoise : design).get();
    int inputs = scope.inputs().varying().size();
    IntFunction<double[]> ofChunk =
        chunk -> {
          double[][] points = own.points((long) chunk * CHUNK, CHUNK);
          double[][] scores =
              StandardNormal.quantiles(Arrays.copyOfRange(points, inputs, points.length));
          return function.apply(joined(scope.inputs().joint().points(points), scores));
        };
    return Parallel.map(scope.workers(), times * chunks, ofChunk).stream()
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }

  /** Some of the points, in the standard normal space. */
  double[][] scores(int first, int count) {
    return StandardNormal.quantiles(design.get().points(first, count));
  }

  Layout layout() {
    return design.get().layout();
  }

  int[] groups(int count) {
    return IntStream.range(0, count).map(layout()::groupOf).toArray();
  }

  Draws of(double[] values) {
    return new Draws(values, groups(values.length), layout(), scope.confidence());
  }

  private static double[][] joined(double[][] inputs, double[][] scores) {
    return Stream.concat(Stream.of(inputs), Stream.of(scores)).toArray(double[][]::new);
  }

  /** A column for the noise stays as it is. */
  double[][] fromStandardNormal(double[][] points) {
    int inputs = scope.inputs().varying().size();
    return joined(
        fromStandardNormal.get().apply(Arrays.copyOf(points, inputs)),
        Arrays.copyOfRange(points, inputs, points.length));
  }

  private Design design(int further) {
    return SobolPoints.design(
        scope.lease(),
        scope.inputs().varying().size() + further,
        1 << 20,
        Seeds.derive(scope.seed(), STREAM),
        REPLICATES);
  }

  /** Draws of the inputs, in the order of a design. */
  public record Points(double[][] columns, Layout layout, double confidence) {
    /** The group of each. */
    public int[] groups() {
      return IntStream.range(0, columns[0].length).map(layout::groupOf).toArray();
    }
  }
}
