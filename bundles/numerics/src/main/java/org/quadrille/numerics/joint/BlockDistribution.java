package org.quadrille.numerics.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.numerics.integration.JointDistribution;

/** Blocks of dependent inputs, beside inputs that are independent of all others. */
public record BlockDistribution(JointDistribution marginals, List<DependentBlock> dependent)
    implements JointDistribution {
  /** Up to this many inputs, a block's draws are remembered for every subset. */
  private static final int FEW_INPUTS = 10;

  @Override
  public List<List<Integer>> blocks() {
    Set<Integer> joined =
        dependent.stream().flatMap(block -> block.inputs().stream()).collect(Collectors.toSet());
    return Stream.concat(
            dependent.stream().map(DependentBlock::inputs),
            marginals.blocks().stream().filter(single -> !joined.containsAll(single)))
        .toList();
  }

  @Override
  public int dimension() {
    return marginals.dimension();
  }

  @Override
  public double[][] points(double[][] unit) {
    double[][] points = marginals.points(unit);
    dependent.forEach(block -> put(block, block.points(own(block, unit)), points));
    return points;
  }

  @Override
  public double[][] given(int input, double value, double[][] unit) {
    double[][] points = marginals.given(input, value, unit);
    for (DependentBlock block : dependent) {
      int member = block.inputs().indexOf(input);
      put(
          block,
          member < 0
              ? block.points(own(block, unit))
              : block.given(member, value, own(block, unit)),
          points);
    }
    return points;
  }

  @Override
  public Pair pair(double[][] a, double[][] b) {
    return new Mixed(
        points(a),
        points(b),
        dependent,
        dependent.stream().map(block -> block.pair(own(block, a), own(block, b))).toList());
  }

  /** A block's columns among those of all inputs. */
  public static double[][] own(DependentBlock block, double[][] columns) {
    return block.inputs().stream().map(j -> columns[j]).toArray(double[][]::new);
  }

  /** Puts a block's columns among those of all inputs. */
  public static void put(DependentBlock block, double[][] own, double[][] columns) {
    IntStream.range(0, own.length)
        .forEach(member -> columns[block.inputs().get(member)] = own[member]);
  }

  private static final class Mixed implements Pair {
    private final double[][] first;
    private final double[][] second;
    private final List<DependentBlock> blocks;
    private final List<Pair> pairs;
    private final List<Map<BitSet, double[][]>> known;

    Mixed(double[][] first, double[][] second, List<DependentBlock> blocks, List<Pair> pairs) {
      this.first = first;
      this.second = second;
      this.blocks = blocks;
      this.pairs = pairs;
      this.known =
          Stream.<Map<BitSet, double[][]>>generate(HashMap::new).limit(blocks.size()).toList();
    }

    @Override
    public double[][] keeping(BitSet kept) {
      double[][] mixed = new double[first.length][];
      Arrays.setAll(mixed, j -> kept.get(j) ? first[j] : second[j]);
      for (int k = 0; k < blocks.size(); k++) {
        List<Integer> inputs = blocks.get(k).inputs();
        BitSet members = new BitSet();
        for (int member = 0; member < inputs.size(); member++) {
          members.set(member, kept.get(inputs.get(member)));
        }
        if (members.isEmpty() || members.cardinality() == inputs.size()) {
          continue;
        } else if (inputs.size() > FEW_INPUTS) {
          known.get(k).keySet().retainAll(Set.of(members));
        }
        double[][] drawn = known.get(k).computeIfAbsent(members, pairs.get(k)::keeping);
        for (int member = members.nextClearBit(0);
            member < inputs.size();
            member = members.nextClearBit(member + 1)) {
          mixed[inputs.get(member)] = drawn[member];
        }
      }
      return mixed;
    }

    @Override
    public Pair along(int[] order) {
      List<Pair> ordered = new ArrayList<>();
      for (DependentBlock block : blocks) {
        int[] members =
            IntStream.of(order)
                .map(j -> Collections.binarySearch(block.inputs(), j))
                .filter(member -> member >= 0)
                .toArray();
        ordered.add(pairs.get(ordered.size()).along(members));
      }
      return new Mixed(first, second, blocks, ordered);
    }
  }
}
