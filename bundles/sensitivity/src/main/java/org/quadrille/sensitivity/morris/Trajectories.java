package org.quadrille.sensitivity.morris;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Design;

/**
 * Walks through the unit cube that move one factor at a time. A sampler's point holds a step and
 * then a start. Each input moves between its start and the start plus the step, modulo 1.
 *
 * <p>Morris's grid is left out: on it no run is uniform, so the mean would be biased, and a fixed
 * step is blind to an output with that period. Steps lie between 1/4 and 3/4, and so none is small
 * enough to magnify noise.
 *
 * @param moves the inputs that each move changes
 */
record Trajectories(int dimension, List<BitSet> moves) {
  int runsEach() {
    return moves.size() + 1;
  }

  double[][] runs(double[][] points) {
    int length = runsEach();
    double[][] runs = new double[dimension][points[0].length * length];
    for (int input = 0; input < dimension; input++) {
      double[] start = points[input + 1];
      double[] end = ends(points, input);
      boolean moved = false;
      for (int row = 0; row < length; row++) {
        moved ^= row > 0 && moves.get(row - 1).get(input);
        double[] source = moved ? end : start;
        for (int walk = 0; walk < start.length; walk++) {
          runs[input][walk * length + row] = source[walk];
        }
      }
    }
    return runs;
  }

  /** A block has the inputs in their own units, which do not tell a discrete one's step. */
  List<EffectSums.Steps> steps(Design sample, Block block) {
    int count = block.size() / runsEach();
    double[][] points = sample.points(block.first() / runsEach(), count);
    List<EffectSums.Steps> steps = new ArrayList<>();
    BitSet moved = new BitSet();
    for (BitSet move : moves) {
      double[] lengths = new double[count];
      int[] inputs = move.stream().toArray();
      for (int input : inputs) {
        double[] end = ends(points, input);
        for (int walk = 0; walk < count; walk++) {
          double length = (end[walk] - points[input + 1][walk]) * (moved.get(input) ? -1 : 1);
          lengths[walk] += inputs.length == 1 ? length : Math.abs(length) / inputs.length;
        }
      }
      int[] before =
          IntStream.range(0, count).map(walk -> walk * runsEach() + steps.size()).toArray();
      steps.add(new EffectSums.Steps(before, lengths));
      moved.xor(move);
    }
    return steps;
  }

  /**
   * An unscrambled sequence has starts and steps that add up to exactly 1. Such a move is halved,
   * since its end would be infinite under an unbounded distribution.
   */
  private static double[] ends(double[][] points, int input) {
    double[] ends = new double[points[0].length];
    for (int walk = 0; walk < ends.length; walk++) {
      double step = 0.25 + points[0][walk] / 2;
      double end = points[input + 1][walk] + step;
      ends[walk] = end < 1 ? end : end > 1 ? end - 1 : 1 - step / 2;
    }
    return ends;
  }
}
