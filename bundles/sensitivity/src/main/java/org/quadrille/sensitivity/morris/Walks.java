package org.quadrille.sensitivity.morris;

import java.util.BitSet;
import java.util.List;
import org.quadrille.api.method.Block;

/** Where in a block each move stands, and how long it is. */
interface Walks {
  /** The inputs that each move changes. */
  List<BitSet> moves();

  /** The steps of each move, for a block of whole trajectories. */
  List<Steps> steps(Block block);

  /**
   * One move in each trajectory of a block.
   *
   * @param before the row from which it starts
   * @param lengths in probability. For one input it has a sign, and for a group it is the mean
   *     distance that its inputs move. It is NaN where the move was not made
   */
  record Steps(int[] before, double[] lengths) {}
}
