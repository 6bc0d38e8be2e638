package org.quadrille.sensitivity.pattern;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.method.Setup;

/**
 * An input, or a group of inputs that move together.
 *
 * @param inputs positions among the study's inputs; not to be changed
 */
public record Factor(String name, BitSet inputs) {
  /** Each input on its own. */
  public static List<Factor> inputs(Setup setup) {
    return IntStream.range(0, setup.dimension())
        .mapToObj(input -> of(setup.inputs().get(input).name(), List.of(input)))
        .toList();
  }

  /** The study's groups. */
  public static List<Factor> groups(Setup setup) {
    return setup.groups().entrySet().stream()
        .map(group -> of(group.getKey(), group.getValue()))
        .toList();
  }

  /** Each input, and then each group. */
  public static List<Factor> all(Setup setup) {
    return Stream.concat(inputs(setup).stream(), groups(setup).stream()).toList();
  }

  /** The groups and the inputs that are in none, in the order of their first inputs. */
  public static List<Factor> grouped(Setup setup) {
    List<Factor> groups = groups(setup);
    BitSet members = new BitSet();
    groups.forEach(group -> members.or(group.inputs));
    return Stream.concat(
            groups.stream(),
            inputs(setup).stream().filter(input -> !input.inputs.intersects(members)))
        .sorted(Comparator.comparingInt(factor -> factor.inputs.nextSetBit(0)))
        .toList();
  }

  /** The different sets of inputs among some factors, in order. */
  public static List<BitSet> distinctSets(List<Factor> factors) {
    return factors.stream().map(Factor::inputs).distinct().toList();
  }

  /** The inputs that are not in a set. */
  public static BitSet others(BitSet inputs, int dimension) {
    BitSet others = (BitSet) inputs.clone();
    others.flip(0, dimension);
    return others;
  }

  private static Factor of(String name, List<Integer> members) {
    BitSet inputs = new BitSet();
    members.forEach(inputs::set);
    return new Factor(name, inputs);
  }
}
