package org.quadrille.engine.tails;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Predictor;
import org.quadrille.engine.plan.Scope;
import org.quadrille.numerics.integration.SobolPoints;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Lazy;

/** Points at which surrogates are evaluated: many more than the model could be run at. */
public final class SurrogateDraws {
  private static final int REPLICATES = 8;
  private static final int CHUNK = 1024;
  private static final int MOST_CHUNKS = 8;
  private static final long STREAM = -2;

  private final Scope scope;
  private final int chunks;
  private final Lazy<Design> design = new Lazy<>(this::design);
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

  int size() {
    return chunks * CHUNK;
  }

  /** A surrogate's values at the points. */
  Draws of(Predictor predictor) {
    double[] values = new double[size()];
    Layout layout = design.get().layout();
    scope
        .workers()
        .forEach(
            chunks,
            chunk ->
                System.arraycopy(
                    predictor.predict(
                        scope
                            .inputs()
                            .fromUnitCube(design.get().points((long) chunk * CHUNK, CHUNK))),
                    0,
                    values,
                    chunk * CHUNK,
                    CHUNK));
    return new Draws(
        values,
        IntStream.range(0, values.length).map(layout::groupOf).toArray(),
        layout,
        scope.confidence());
  }

  double[][] fromStandardNormal(double[][] points) {
    return fromStandardNormal.get().apply(points);
  }

  private Design design() {
    return SobolPoints.design(
        scope.lease(),
        scope.inputs().varying().size(),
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
