package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.result.Estimate;

/** Estimates of one number from many seeds. */
record Trials(String subject, double truth, List<Estimate> estimates) {
  /** Errors and widths under this are rounding. */
  private static final double ROUNDING = 1e-9;

  static Trials of(String subject, double truth, int repeats, IntFunction<Estimate> study) {
    return new Trials(subject, truth, IntStream.range(0, repeats).mapToObj(study).toList());
  }

  double bias() {
    return errors().average().orElseThrow();
  }

  double rootMeanSquareError() {
    return Math.sqrt(errors().map(error -> error * error).average().orElseThrow());
  }

  /** Four standard errors: an unbiased method fails once in 16,000 choices of the seeds. */
  void assertUnbiased(double allowance) {
    assertThat(estimates).as(subject).allMatch(Estimate::isDefined, "is defined");
    assertThat(Math.abs(bias()))
        .as("the bias of %s over %d seeds", subject, estimates.size())
        .isLessThanOrEqualTo(
            4 * rootMeanSquareError() / Math.sqrt(estimates.size()) + allowance + ROUNDING);
  }

  void assertCoverage(double least) {
    long covered =
        estimates.stream()
            .filter(one -> one.low() - ROUNDING <= truth && truth <= one.high() + ROUNDING)
            .count();
    assertThat((double) covered / estimates.size())
        .as("the share of the intervals of %s that hold the truth", subject)
        .isGreaterThanOrEqualTo(least);
  }

  /** The other side of coverage: a huge interval always covers, and says nothing. */
  void assertHalfWidthAtMost(double most) {
    double[] widths = estimates.stream().mapToDouble(Estimate::halfWidth).sorted().toArray();
    assertThat(widths[widths.length / 2])
        .as("the median half-width of %s", subject)
        .isLessThanOrEqualTo(most + ROUNDING);
  }

  private DoubleStream errors() {
    return estimates.stream().mapToDouble(estimate -> estimate.value() - truth);
  }
}
