package org.quadrille.numerics.joint;

import java.util.Arrays;
import java.util.BitSet;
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
    double[][] first = points(a);
    double[][] second = points(b);
    List<Pair> pairs =
        dependent.stream().map(block -> block.pair(own(block, a), own(block, b))).toList();
    List<Map<BitSet, double[][]>> known =
        dependent.stream().<Map<BitSet, double[][]>>map(block -> new HashMap<>()).toList();
    return kept -> {
      double[][] mixed = new double[first.length][];
      Arrays.setAll(mixed, j -> kept.get(j) ? first[j] : second[j]);
      for (int k = 0; k < dependent.size(); k++) {
        List<Integer> inputs = dependent.get(k).inputs();
        BitSet members = new BitSet();
        IntStream.range(0, inputs.size())
            .filter(member -> kept.get(inputs.get(member)))
            .forEach(members::set);
        if (!members.isEmpty() && members.cardinality() < inputs.size()) {
          double[][] drawn = known.get(k).computeIfAbsent(members, pairs.get(k)::keeping);
          IntStream.range(0, inputs.size())
              .filter(member -> !members.get(member))
              .forEach(member -> mixed[inputs.get(member)] = drawn[member]);
        }
      }
      return mixed;
    };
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
}
