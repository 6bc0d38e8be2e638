package org.quadrille.cli.saved;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Input;
import org.quadrille.engine.outcome.Outcome;
import org.quadrille.engine.outcome.Portrait;
import org.quadrille.formats.study.DistributionTables;

/** Writes an outcome's surrogates as plain data, which {@link SavedStudy} reads. */
public final class SurrogateFile {
  /** Its name in the out folder. */
  public static final String NAME = "surrogate.json";

  static final int FORMAT = 1;

  private SurrogateFile() {}

  /** The file's content; nothing when no output can be predicted. */
  public static Optional<Data> of(Outcome outcome) {
    List<Data> outputs =
        outcome.result().outputs().keySet().stream().map(name -> output(name, outcome)).toList();
    if (outputs.stream().noneMatch(output -> output.has("surrogate") || output.has("constant"))) {
      return Optional.empty();
    }
    return Optional.of(
        Data.EMPTY
            .with("format", FORMAT)
            .with("confidence", outcome.result().confidence())
            .with("inputs", outcome.study().inputs().stream().map(SurrogateFile::input).toList())
            .with("outputs", outputs));
  }

  private static Data input(Input input) {
    return Data.EMPTY
        .with("name", input.name())
        .with("law", DistributionTables.toData(input.distribution()));
  }

  private static Data output(String name, Outcome outcome) {
    Data output = Data.EMPTY.with("name", name);
    OutputResult result = outcome.result().output(name);
    Optional<Portrait> portrait = Optional.ofNullable(outcome.portraits().get(name));
    Optional<Portrait.SavedSurrogate> surrogate = portrait.flatMap(Portrait::surrogate);
    if (surrogate.isEmpty()) {
      boolean constant = result.variance().high() == 0 && result.mean().halfWidth() == 0;
      return constant ? output.with("constant", result.mean().value()) : output;
    }
    double error =
        portrait
            .flatMap(Portrait::validation)
            .map(runs -> ErrorBound.of(runs, outcome.result().confidence()))
            .orElse(Double.NaN);
    return output
        .with("surrogate", surrogate.get().id())
        .with("q2", result.q2())
        .with("error", error)
        .with("data", surrogate.get().data());
  }
}
