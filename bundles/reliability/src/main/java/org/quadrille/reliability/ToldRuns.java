package org.quadrille.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.model.Runs;

/** The blocks of runs that an experiment was told. */
public final class ToldRuns {
  private ToldRuns() {}

  /** As one block; there must be one. */
  public static Runs joined(List<Runs> told) {
    return new Runs(
        0,
        stacked(told.stream().map(Runs::inputs).toList()),
        stacked(told.stream().map(Runs::outputs).toList()));
  }

  private static double[][] stacked(List<double[][]> parts) {
    return IntStream.range(0, parts.get(0).length)
        .mapToObj(j -> parts.stream().flatMapToDouble(part -> Arrays.stream(part[j])).toArray())
        .toArray(double[][]::new);
  }
}
