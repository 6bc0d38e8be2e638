package org.quadrille.sensitivity.morris;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Design;

/** The trajectories that were made of a sampler's points. */
record DrawnWalks(Trajectories trajectories, Design sample) implements Walks {
  @Override
  public List<BitSet> moves() {
    return trajectories.moves();
  }

  @Override
  public List<Steps> steps(Block block) {
    int length = trajectories.runsEach();
    int count = block.size() / length;
    // The block has the inputs in their own units, from which a discrete one's step cannot be told.
    double[][] lengths = trajectories.lengths(sample.points(block.first() / length, count));
    return IntStream.range(0, lengths.length)
        .mapToObj(
            move ->
                new Steps(
                    IntStream.range(0, count).map(walk -> walk * length + move).toArray(),
                    lengths[move]))
        .toList();
  }
}
