package org.quadrille.engine.plan;

import java.util.List;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.statistics.Seeds;

/**
 * A design in which a few points give way to repeats of earlier ones, which tell noise from a rough
 * model. Every other point keeps its number, and so its seed and its place in the run store.
 */
record RepeatingDesign(Design inner) implements Design {
  /** One run in twice this many is a repeat, of the point this far before it. */
  private static final int LAG = 4;

  /** Further repeats would tell little more. */
  private static final int LAST = 1024;

  @Override
  public long size() {
    return inner.size();
  }

  @Override
  public Layout layout() {
    return inner.layout();
  }

  @Override
  public double[][] points(long first, int count) {
    double[][] points = inner.points(first, count);
    for (int i = 0; i < count && first + i < LAST; i++) {
      long number = first + i;

      // The place varies, since every k-th point of an even design lies in one region.
      if (number % (2L * LAG) == LAG + Math.floorMod(Seeds.mix(number / LAG), LAG)) {
        double[][] earlier = inner.points(number - LAG, 1);
        for (int j = 0; j < points.length; j++) {
          points[j][i] = earlier[j][0];
        }
      }
    }
    return points;
  }

  @Override
  public boolean isExtensible() {
    return inner.isExtensible();
  }

  @Override
  public List<Warning> warnings() {
    return inner.warnings();
  }
}
