package org.quadrille.compare;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;

/** A comparison as flat rows. */
final class StandingsData {
  private static final int FORMAT = 1;

  private StandingsData() {}

  static Data json(Standings standings) {
    return Data.EMPTY
        .with("format", FORMAT)
        .with("title", standings.study().title())
        .with("seed", standings.schedule().firstSeed())
        .with("seeds", standings.schedule().seeds())
        .with("confidence", standings.study().confidence())
        .with("truth", standings.truth())
        .with("rows", rows(standings))
        .with("warnings", standings.warnings().stream().map(Warning::toData).toList());
  }

  private static List<Data> rows(Standings standings) {
    List<Data> rows = new ArrayList<>();
    for (Standings.Board board : standings.boards()) {
      for (Standings.Curve curve : board.curves()) {
        curve.rows().forEach(row -> rows.add(row(board, curve, row)));
      }
    }
    return rows;
  }

  private static Data row(Standings.Board board, Standings.Curve curve, Standings.Row row) {
    Targets.Target target = board.target();
    Tally.Accuracy accuracy = row.accuracy();
    return Data.EMPTY
        .with("output", target.output())
        .with("quantity", target.quantity().name())
        .with("method", curve.method())
        .with("budget", row.budget())
        .with("runs", row.runs())
        .with("seeds", row.seeds())
        .with("truth", target.truth().size() == 1 ? target.truth().get(0).value() : Double.NaN)
        .with("relative", target.relative())
        .with("error", accuracy.error())
        .with("median_error", accuracy.medianError())
        .with("worst_error", accuracy.worstError())
        .with("bias", accuracy.bias())
        .with("gain", board.gain(curve, row))
        .with("half_width", accuracy.halfWidth())
        .with("coverage", accuracy.coverage())
        .with("worst_coverage", accuracy.worstCoverage())
        .with("seconds", row.seconds())
        .with("rate", curve.rate());
  }
}
