package org.quadrille.engine.predict;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.result.Data;
import org.quadrille.engine.answer.SurrogateFile;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.MethodChoice;

/**
 * Brings a {@code surrogate.json} of format 1 to today's. Its earliest files lack the study's other
 * keys, the runs and their range, and none has the answer or the single out-of-sample errors.
 */
final class FormatOne {
  /** A file that does not say how many runs it learnt from mostly had at least these. */
  private static final int USUAL_RUNS = 64;

  private static final double NOTHING = Double.NaN;

  private FormatOne() {}

  static Data upgraded(Data file, InputSpace space) {
    List<Data> ranges = new ArrayList<>();
    ranges.add(file.findTable("range").orElseGet(() -> RunRange.usual(space).toData()));
    List<Data> outputs = new ArrayList<>();
    for (Data output : file.tables("outputs")) {
      output.findTable("range").ifPresent(ranges::add);
      Data entry =
          output
              .with("range", output.has("range") ? ranges.size() - 1 : 0)
              .with("warnings", List.of())
              .with("answer", NOTHING)
              .with("noise", NOTHING)
              .with("validation", NOTHING);
      outputs.add(
          output.has("surrogate")
              ? entry
              : entry
                  .with("surrogate", MethodChoice.NONE)
                  .with("constant", output.has("constant") ? output.number("constant") : NOTHING));
    }
    Data noRuns =
        Data.EMPTY
            .with("count", USUAL_RUNS)
            .with("as_distribution", false)
            .with("inputs", List.of())
            .with("outputs", List.of());
    return Data.EMPTY
        .with("format", SurrogateFile.FORMAT)
        .with(
            "study",
            file.findTable("study")
                .orElseGet(() -> Data.EMPTY.with("confidence", file.number("confidence"))))
        .with("inputs", file.tables("inputs"))
        .with("outputs", outputs)
        .with("ranges", ranges)
        .with("runs", file.findTable("runs").orElse(noRuns))
        .with("sections", List.of())
        .with("warnings", List.of());
  }
}
