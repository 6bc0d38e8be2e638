package org.quadrille.compare;

import java.util.List;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;

/** The outcome of a comparison. */
record Standings(
    Study study, Schedule schedule, String truth, List<Board> boards, List<Warning> warnings) {
  /** All methods on one target. */
  record Board(Targets.Target target, List<Curve> curves) {
    /**
     * The first method's error over a row's. It is taken at the same budget, or at their only
     * budgets when both have just one.
     */
    double gain(Curve curve, Row row) {
      List<Row> first = curves.get(0).rows;
      return first.stream()
          .filter(
              base -> base.budget == row.budget || (first.size() == 1 && curve.rows.size() == 1))
          .mapToDouble(base -> base.accuracy.error() / row.accuracy.error())
          .findFirst()
          .orElse(Double.NaN);
    }
  }

  /** One method, by rising budget. */
  record Curve(String method, List<Row> rows) {
    /** The least-squares slope of log error on log runs; NaN without two different sizes. */
    double rate() {
      List<Row> usable = rows.stream().filter(row -> row.accuracy.error() > 0).toList();
      if (usable.stream().mapToLong(Row::runs).distinct().count() < 2) {
        return Double.NaN;
      }
      double centre =
          usable.stream().mapToDouble(row -> Math.log((double) row.runs)).average().orElseThrow();
      double covariance = 0;
      double variance = 0;
      for (Row row : usable) {
        double x = Math.log((double) row.runs) - centre;
        covariance += x * Math.log(row.accuracy.error());
        variance += x * x;
      }
      return covariance / variance;
    }
  }

  /**
   * One method at one budget.
   *
   * @param runs how many it made, on average
   * @param seeds how many gave an answer
   * @param seconds the median for one seed
   */
  record Row(long budget, long runs, int seeds, Tally.Accuracy accuracy, double seconds) {}
}
