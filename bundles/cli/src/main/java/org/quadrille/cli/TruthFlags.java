package org.quadrille.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.compare.Comparison;
import picocli.CommandLine.Option;

/** The flags that say what is measured, and against what. */
final class TruthFlags {
  @Option(
      names = "--truth",
      paramLabel = "[QUANTITY=]X",
      description = "A true value: --truth 3.5 for the mean, --truth first.x1=0.31.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description = "The true values, as the result.json of a much larger run.")
  private @Nullable Path file;

  @Option(
      names = "--reference-runs",
      paramLabel = "N",
      description =
          "With neither, the budget of the run that stands for the truth. Default, for formulas: 256 times the largest budget, and at least 2^18.")
  private @Nullable Long runs;

  @Option(
      names = "--quantity",
      paramLabel = "NAME",
      description =
          "What to measure: mean, variance, indices, first, total, first.INPUT, total.INPUT, quantile.PROBABILITY, exceedance, prediction or missed.SHARE. Default: what --truth gives, or else the mean and the indices.")
  private List<String> quantities = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "NAME",
      description = "An output to measure. Default: all.")
  private List<String> outputs = new ArrayList<>();

  @Option(names = "--relative", description = "Divide each error by its true value.")
  private boolean relative;

  @Option(
      names = "--test-runs",
      paramLabel = "N",
      description =
          "The further runs that `prediction` and `missed` are measured on. Default, for formulas: 8192.")
  private @Nullable Long testRuns;

  void applyTo(Comparison comparison, Session session) {
    comparison.quantities(quantities).outputs(outputs).relative(relative);
    for (String assignment : values) {
      int equals = assignment.lastIndexOf('=');
      String number = assignment.substring(equals + 1).strip();
      comparison.truth(
          equals < 0 ? "mean" : assignment.substring(0, equals).strip(),
          number.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
              ? Double.parseDouble(number)
              : Double.NaN);
    }
    Optional.ofNullable(file).map(session::resolve).ifPresent(comparison::reference);
    Optional.ofNullable(runs).ifPresent(comparison::referenceRuns);
    Optional.ofNullable(testRuns).ifPresent(comparison::testRuns);
  }
}
