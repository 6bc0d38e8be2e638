package org.quadrille.numerics.optimize;

/** A lower and an upper bound for each variable. */
record Box(double[] lower, double[] upper) {
  Box {
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i])) {
        throw new IllegalArgumentException("the bounds of variable " + i + " are out of order");
      }
    }
  }

  double[] clamp(double[] point) {
    double[] inside = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      inside[i] = Math.max(lower[i], Math.min(upper[i], point[i]));
    }
    return inside;
  }

  boolean isFinite() {
    for (int i = 0; i < lower.length; i++) {
      if (!Double.isFinite(upper[i] - lower[i])) {
        return false;
      }
    }
    return true;
  }

  /** The bound that a variable meets when it moves with this sign. */
  double ahead(int variable, double direction) {
    return direction > 0 ? upper[variable] : lower[variable];
  }

  /** The multiple of a direction at which one variable meets its bound. */
  double room(int variable, double[] point, double[] direction) {
    return direction[variable] == 0
        ? Double.POSITIVE_INFINITY
        : (ahead(variable, direction[variable]) - point[variable]) / direction[variable];
  }

  /** The multiple of a direction at which the first variable meets its bound. */
  double room(double[] point, double[] direction) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < point.length; i++) {
      least = Math.min(least, room(i, point, direction));
    }
    return least;
  }

  /** The largest part of the gradient that the bounds leave room to follow. */
  double projectedSlope(double[] point, double[] gradient) {
    double largest = 0;
    for (int i = 0; i < point.length; i++) {
      double room = Math.abs(ahead(i, -gradient[i]) - point[i]);
      largest = Math.max(largest, Math.min(room, Math.abs(gradient[i])));
    }
    return largest;
  }
}
