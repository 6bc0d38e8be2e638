package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;

/**
 * A column of a table whose rows are a prior, such as an earlier posterior. New data would leave
 * few of the rows, so the column is continuous over their range, and {@link Priors} gives the
 * columns a density together.
 *
 * @param table the joint input's, so that the study is saved as it was written
 */
record JointPrior(Data table, Distribution.Histogram histogram) implements Distribution.Custom {
  /** Fewer different values than these are taken for a discrete parameter's. */
  private static final int FEWEST = 20;

  /** The study with one in place of each joint input. */
  static Study inPlace(Study study) {
    Study changed = study;
    for (Input input : study.inputs()) {
      if (input.distribution() instanceof Distribution.Custom custom
          && !(custom instanceof JointPrior)
          && custom.table().has("joint")) {
        changed =
            changed.toBuilder()
                .replaceInput(input.name(), of(input.name(), custom.table()))
                .build();
      }
    }
    return changed;
  }

  private static JointPrior of(String name, Data table) {
    double[] sorted = DoubleStream.of(table.numbers("values")).map(x -> x + 0.0).sorted().toArray();
    if (DoubleStream.of(sorted).distinct().count() < FEWEST
        || DoubleStream.of(sorted).allMatch(x -> x % 1 == 0)) {
      throw new InvalidStudyException(
          List.of("inputs", name),
          "a joint prior is made continuous, and the rows of `%s` are whole numbers, or fewer than %s different ones; state its distribution, and any dependence in `[correlation]`"
              .formatted(name, FEWEST));
    }
    // Even steps of the normal score keep the tails' bins narrow.
    List<Double> edges =
        IntStream.rangeClosed(-24, 24)
            .mapToObj(k -> Draws.at(sorted, StandardNormal.cdf(k / 4.0)))
            .distinct()
            .toList();
    List<Double> weights = new ArrayList<>(Collections.nCopies(edges.size() + 1, 0.0));
    for (int i = 1, bin = 1; i < sorted.length; i++) {
      bin += sorted[i] > edges.get(bin) ? 1 : 0;
      weights.set(bin, weights.get(bin) + 1);
    }
    return new JointPrior(table, new Distribution.Histogram(edges, weights));
  }

  /** The same for all columns of one table. */
  String group() {
    return table.text("joint");
  }

  /** Each row's normal score under a uniform distribution over the rows' range. */
  double[] scores() {
    double low = histogram.edges().get(0);
    double range = histogram.edges().get(histogram.edges().size() - 1) - low;
    return DoubleStream.of(table.numbers("values"))
        .map(x -> StandardNormal.quantile((x - low) / range))
        .toArray();
  }

  @Override
  public double quantile(double probability) {
    return Marginal.of(histogram).quantile(probability);
  }

  @Override
  public Optional<Distribution> equivalent() {
    return Optional.of(histogram);
  }
}
