package org.quadrille.cli.predict;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Result;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;

/** The result that stands beside a saved surrogate. */
record SavedResult(Data data) {
  static Optional<SavedResult> in(Path folder) {
    return Optional.of(folder.resolve("result.json"))
        .filter(Files::isRegularFile)
        .map(file -> new SavedResult(Json.read(file)));
  }

  Result result() {
    return ResultJson.fromData(data);
  }

  /** The probability of failure and β, if this method found them. */
  Optional<Failure> failureBy(String method) {
    return Optional.of("failure")
        .filter(data::has)
        .map(data::table)
        .filter(failure -> failure.text("method").equals(method))
        .map(
            failure ->
                new Failure(
                    ResultJson.estimate(failure.table("probability")),
                    ResultJson.estimate(failure.table("beta")),
                    List.of(),
                    Map.of()));
  }
}
