package org.quadrille.cli.predict;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.quadrille.api.result.Result;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;

/** The result that stands beside a saved surrogate. */
final class SavedResult {
  private SavedResult() {}

  static Optional<Result> in(Path folder) {
    return Optional.of(folder.resolve("result.json"))
        .filter(Files::isRegularFile)
        .map(file -> ResultJson.fromData(Json.read(file)));
  }
}
