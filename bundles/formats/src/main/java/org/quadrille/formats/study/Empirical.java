package org.quadrille.formats.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;

/** Measured values, each as likely as the others. */
public record Empirical(Distribution.Choice choice) implements Distribution.Custom {
  /** Its name in a study. */
  public static final String DIST = "empirical";

  /** The distribution of some values. */
  public static Empirical of(double[] values) {
    Map<Double, Double> counts = new TreeMap<>();
    Arrays.stream(values).forEach(value -> counts.merge(value + 0.0, 1.0, Double::sum));
    return new Empirical(
        new Distribution.Choice(List.copyOf(counts.keySet()), List.copyOf(counts.values())));
  }

  @Override
  public Data table() {
    return Data.EMPTY
        .with("dist", DIST)
        .with("values", choice.values())
        .with("weights", choice.weights());
  }

  @Override
  public double quantile(double probability) {
    double left = probability * choice.weights().stream().mapToDouble(weight -> weight).sum();
    int position = 0;
    for (;
        position < choice.values().size() - 1 && left >= choice.weights().get(position);
        position++) {
      left -= choice.weights().get(position);
    }
    return choice.values().get(position);
  }

  @Override
  public Optional<Distribution> equivalent() {
    return Optional.of(choice);
  }
}
