package org.quadrille.sensitivity.morris;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Setup;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.sensitivity.morris.EffectSums.Steps;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.TablePattern;

/**
 * Morris's trajectories in a table, as SALib and Dakota write them: each row changes one factor of
 * the row before it, and each trajectory moves every factor once, in any order.
 */
record TableWalks(List<Factor> factors, List<BitSet> moves, List<Marginal> marginals)
    implements TablePattern {
  /** The choices are the lists of factors that the trajectories may move. */
  static TableWalks find(Setup setup, List<List<Factor>> choices, double[][] inputs) {
    List<Marginal> marginals =
        setup.inputs().stream().map(input -> Marginal.of(input.distribution())).toList();
    return TablePattern.find(
        setup,
        choices.stream()
            .map(own -> new TableWalks(own, Factor.distinctSets(own), marginals))
            .toList(),
        inputs,
        "`morris` needs a table of trajectories, in which each row changes one input of the row before it",
        "trajectory",
        "its first rows are no such trajectory: they were drawn in another way, sorted, or drawn with other inputs or groups than these");
  }

  @Override
  public int runsEach() {
    return moves.size() + 1;
  }

  List<Steps> steps(Block block) {
    int count = block.size() / runsEach();
    Map<BitSet, Steps> steps = new LinkedHashMap<>();
    moves.forEach(move -> steps.put(move, new Steps(new int[count], new double[count])));
    for (int walk = 0; walk < count; walk++) {
      for (int row = walk * runsEach(); row < walk * runsEach() + moves.size(); row++) {
        BitSet changed = changed(block.inputs(), row);
        Steps own = steps.get(changed);
        if (own != null) {
          own.before()[walk] = row;
          own.lengths()[walk] = length(block.inputs(), row, changed);
          continue;
        }
        // A move that ended where it began has the effect 0, however long it was.
        for (Steps open : steps.values()) {
          if (open.lengths()[walk] == 0) {
            open.before()[walk] = row;
            open.lengths()[walk] = Double.POSITIVE_INFINITY;
          }
        }
      }
    }
    return List.copyOf(steps.values());
  }

  private double length(double[][] inputs, int row, BitSet changed) {
    double[] lengths =
        changed.stream()
            .mapToDouble(
                j ->
                    probability(marginals.get(j), inputs[j][row + 1])
                        - probability(marginals.get(j), inputs[j][row]))
            .toArray();
    double length =
        lengths.length == 1
            ? lengths[0]
            : Arrays.stream(lengths).map(Math::abs).average().orElseThrow();
    return length == 0 ? Double.NaN : length;
  }

  /** A discrete value stands in the middle of its own probability. */
  private static double probability(Marginal marginal, double value) {
    return marginal.cdf(value) - marginal.mass(value) / 2;
  }

  /** The move of a discrete input, or among exact zeros, may end at the value where it began. */
  @Override
  public boolean startsAt(double[][] inputs, int start) {
    Set<BitSet> left = new HashSet<>(moves);
    for (int row = start; row < start + moves.size(); row++) {
      BitSet changed = changed(inputs, row);
      if (!changed.isEmpty() && !left.remove(changed)) {
        return false;
      }
    }
    return left.stream()
        .flatMapToInt(BitSet::stream)
        .allMatch(input -> marginals.get(input).hasTies());
  }

  private static BitSet changed(double[][] inputs, int row) {
    BitSet changed = new BitSet();
    for (int input = 0; input < inputs.length; input++) {
      changed.set(input, inputs[input][row] != inputs[input][row + 1]);
    }
    return changed;
  }
}
