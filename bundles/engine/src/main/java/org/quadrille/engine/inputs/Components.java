package org.quadrille.engine.inputs;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The connected components of a graph. */
public final class Components {
  private Components() {}

  /** The sets of positions that chains of pairs join, each in rising order. */
  public static List<List<Integer>> of(Collection<List<Integer>> pairs) {
    Map<Integer, TreeSet<Integer>> sets = new TreeMap<>();
    for (List<Integer> pair : pairs) {
      TreeSet<Integer> one =
          sets.computeIfAbsent(pair.get(0), member -> new TreeSet<>(Set.of(member)));
      if (!one.contains(pair.get(1))) {
        Set<Integer> other = sets.getOrDefault(pair.get(1), new TreeSet<>(Set.of(pair.get(1))));
        one.addAll(other);
        other.forEach(member -> sets.put(member, one));
      }
    }
    return sets.entrySet().stream()
        .filter(entry -> entry.getKey().equals(entry.getValue().first()))
        .map(entry -> List.copyOf(entry.getValue()))
        .toList();
  }
}
