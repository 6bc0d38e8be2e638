package org.quadrille.api.study;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadrille.api.result.Data;

/** Named values without an order. */
record Categories(List<String> names, List<Double> weights) implements Distribution.Custom {
  Categories {
    names = List.copyOf(names);
    weights = List.copyOf(weights);
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      Parameters.require(!name.isBlank(), "values", "a name among `values` must not be blank");
      Parameters.require(seen.add(name), "values", "`values` has \"" + name + "\" twice; keep one");
    }
    positions(names, weights);
  }

  @Override
  public Data table() {
    return Data.EMPTY.with("dist", "choice").with("values", names).with("weights", weights);
  }

  @Override
  public double quantile(double probability) {
    double left = probability * weights.stream().mapToDouble(weight -> weight).sum();
    int position = 0;
    for (int k = 0; k < weights.size() && left >= 0; k++) {
      position = weights.get(k) > 0 ? k : position;
      left -= weights.get(k);
    }
    return position;
  }

  @Override
  public Optional<Distribution> equivalent() {
    return Optional.of(positions(names, weights));
  }

  private static Distribution positions(List<String> names, List<Double> weights) {
    return new Distribution.Choice(
        IntStream.range(0, names.size()).mapToObj(k -> (double) k).toList(), weights);
  }
}
