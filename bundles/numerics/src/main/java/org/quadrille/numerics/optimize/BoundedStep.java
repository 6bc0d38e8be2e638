package org.quadrille.numerics.optimize;

import java.util.Arrays;
import org.quadrille.numerics.linear.Vectors;

/** Where the quadratic model of the objective is low within the bounds. */
record BoundedStep(Curvature curvature, Box box, double[] point, double[] gradient) {
  /** The model's minimum over the variables that are free at the Cauchy point. */
  double[] target() {
    boolean[] free = new boolean[point.length];
    double[] cauchy = cauchyPoint(free);
    double[] slope = Vectors.plus(gradient, 1, curvature.times(Vectors.minus(cauchy, point)));
    double[] newton = curvature.solve(Vectors.times(-1, slope), free);
    // Project first, and cut the step short only if that goes uphill (Morales and Nocedal, 2011).
    double[] projected = box.clamp(Vectors.plus(cauchy, 1, newton));
    if (descends(projected)) {
      return projected;
    }
    double[] cut = box.clamp(Vectors.plus(cauchy, Math.min(1, box.room(cauchy, newton)), newton));
    return descends(cut) ? cut : cauchy;
  }

  private boolean descends(double[] target) {
    return Vectors.dot(Vectors.minus(target, point), gradient) < 0;
  }

  /** The model's first minimum along the projected gradient, and which variables are free there. */
  private double[] cauchyPoint(boolean[] free) {
    double[] direction = Vectors.times(-1, gradient);
    double[] here = point.clone();
    double[] slope = gradient.clone();
    Arrays.fill(free, true);
    while (true) {
      int blocking = 0;
      double room = Double.POSITIVE_INFINITY;
      for (int i = 0; i < here.length; i++) {
        double ahead = box.room(i, here, direction);
        if (ahead <= 0 || box.lower()[i] == box.upper()[i]) {
          direction[i] = 0;
          free[i] = false;
        } else if (ahead < room) {
          room = ahead;
          blocking = i;
        }
      }
      double[] bend = curvature.times(direction);
      double best = -Vectors.dot(slope, direction) / Vectors.dot(bend, direction);
      if (!(best > 0 && Double.isFinite(best))) {
        return box.clamp(here);
      }
      if (best < room) {
        return box.clamp(Vectors.plus(here, best, direction));
      }
      Vectors.addScaled(here, room, direction);
      Vectors.addScaled(slope, room, bend);
      here[blocking] = box.ahead(blocking, direction[blocking]);
    }
  }
}
