package org.quadrille.strategies;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Estimate;

/** An accumulator made of what takes the blocks in and what reads the answer. */
record Reading(Consumer<Block> intake, Supplier<Finding<Estimate>> answer)
    implements Accumulator<Estimate> {
  @Override
  public void add(Block block) {
    if (block.size() > 0) {
      intake.accept(block);
    }
  }

  @Override
  public Finding<Estimate> estimate() {
    return answer.get();
  }
}
