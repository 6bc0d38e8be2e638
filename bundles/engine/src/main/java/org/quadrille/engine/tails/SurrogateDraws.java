package org.quadrille.engine.tails;

import org.jspecify.annotations.Nullable;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.study.Selection;
import org.quadrille.engine.plan.Chosen;
import org.quadrille.engine.plan.Scope;
import org.quadrille.numerics.statistics.Seeds;

/** Evaluates surrogates at many more points than the model could be run at. */
public final class SurrogateDraws {
  private static final String SAMPLER = "sobol";
  private static final int REPLICATES = 8;
  private static final int CHUNK = 1024;
  private static final int MOST_CHUNKS = 8;
  private static final long STREAM = -2;

  private final Scope scope;
  private final int chunks;
  private @Nullable Design design;

  /** Draws for one study; the more outputs and inputs it has, the fewer. */
  public SurrogateDraws(Scope scope) {
    this.scope = scope;
    long chunkValues = (long) CHUNK * scope.outputs() * scope.inputs().varying().size();
    this.chunks =
        Integer.highestOneBit((int) Math.max(1, Math.min(MOST_CHUNKS, (1 << 22) / chunkValues)));
  }

  /** Whether they would tell more than this many runs do. */
  public boolean improveOn(int runs) {
    return runs < 2 * chunks * CHUNK && scope.lease().ids(Sampler.class).contains(SAMPLER);
  }

  /** A surrogate's values at the points. */
  public Values of(Predictor predictor) {
    Design points = design();
    double[] values = new double[chunks * CHUNK];
    scope
        .workers()
        .forEach(
            chunks,
            chunk ->
                System.arraycopy(
                    predictor.predict(
                        scope.inputs().fromUnitCube(points.points((long) chunk * CHUNK, CHUNK))),
                    0,
                    values,
                    chunk * CHUNK,
                    CHUNK));
    return new Values(values, points.layout());
  }

  private synchronized Design design() {
    if (design == null) {
      Chosen<Sampler> sampler = scope.choose(Sampler.class, Selection.of(SAMPLER));
      design =
          sampler
              .provider()
              .design(
                  new Sampler.Request(
                      scope.inputs().varying().size(),
                      (long) chunks * CHUNK,
                      Seeds.derive(scope.seed(), STREAM),
                      REPLICATES,
                      sampler.setup().options()));
    }
    return design;
  }

  /** Values in the order of a design. */
  public record Values(double[] values, Layout layout) {}
}
