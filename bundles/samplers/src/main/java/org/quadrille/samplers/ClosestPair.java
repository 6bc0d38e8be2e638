package org.quadrille.samplers;

import org.quadrille.numerics.statistics.Seeds;

/**
 * The least distance between points, by a k-d tree (Friedman, Bentley and Finkel, "An algorithm for
 * finding best matches in logarithmic expected time").
 *
 * <p>In many dimensions no tree can rule out much, and an exact search is quadratic. So each point
 * looks at a bounded number of leaves, its own and the nearer ones first. Where that bound is
 * reached, the answer is the distance of a close pair, which may be a little above the least.
 */
final class ClosestPair {
  private static final int LEAF = 8;
  private static final int MOST_LEAVES = 64;

  private final double[][] points;
  private final double[] walls;

  /** How far, along each axis, the point lies from the box that is being searched. */
  private final double[] gaps;

  private double leastSquare = Double.POSITIVE_INFINITY;
  private int leavesLeft;

  private ClosestPair(double[][] points) {
    this.points = points;
    this.walls = new double[points.length];
    this.gaps = new double[points[0].length];
  }

  /** For points that are rows, which it reorders. With fewer than two it is 0. */
  static double distance(double[][] rows) {
    if (rows.length < 2) {
      return 0;
    }
    ClosestPair tree = new ClosestPair(rows);
    tree.split(0, rows.length, 0);
    for (int point = 0; point < rows.length; point++) {
      tree.leavesLeft = MOST_LEAVES;
      tree.search(point, 0, rows.length, 0, 0);
    }
    return Math.sqrt(tree.leastSquare);
  }

  private void split(int from, int to, int axis) {
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      select(from, to - 1, middle, axis);
      walls[middle] = points[middle][axis];
      split(from, middle, next(axis));
      split(middle, to, next(axis));
    }
  }

  /** Hoare's selection: no point before the rank is higher on the axis, and none after it lower. */
  private void select(int first, int last, int rank, int axis) {
    int low = first;
    int high = last;
    while (low < high) {
      // A pivot from a fixed place would meet the regular order of the points.
      double pivot = points[low + (int) ((Seeds.derive(low, high) >>> 1) % (high - low + 1))][axis];
      int left = low;
      int right = high;
      while (left <= right) {
        if (points[left][axis] < pivot) {
          left++;
        } else if (points[right][axis] > pivot) {
          right--;
        } else {
          double[] moved = points[left];
          points[left++] = points[right];
          points[right--] = moved;
        }
      }
      low = rank > right ? left : low;
      high = rank < left ? right : high;
    }
  }

  /** Looks only at later points, since each pair needs finding once. */
  private void search(int point, int from, int to, int axis, double squareToBox) {
    if (to - from <= LEAF) {
      leavesLeft--;
      for (int other = Math.max(from, point + 1); other < to; other++) {
        compare(points[point], points[other]);
      }
      return;
    }
    int middle = (from + to) >>> 1;
    if (point >= middle) {
      search(point, middle, to, next(axis), squareToBox);
      return;
    }
    double gap = points[point][axis] - walls[middle];
    boolean lowFirst = gap <= 0;
    search(point, lowFirst ? from : middle, lowFirst ? middle : to, next(axis), squareToBox);
    double nearGap = gaps[axis];
    double squareToFarBox = squareToBox - nearGap * nearGap + gap * gap;
    if (leavesLeft > 0 && squareToFarBox < leastSquare) {
      gaps[axis] = gap;
      search(point, lowFirst ? middle : from, lowFirst ? to : middle, next(axis), squareToFarBox);
      gaps[axis] = nearGap;
    }
  }

  private void compare(double[] one, double[] other) {
    double square = 0;
    for (int axis = 0; axis < one.length && square < leastSquare; axis++) {
      square += (one[axis] - other[axis]) * (one[axis] - other[axis]);
    }
    leastSquare = Math.min(leastSquare, square);
  }

  private int next(int axis) {
    return (axis + 1) % points[0].length;
  }
}
