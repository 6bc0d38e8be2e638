package org.quadrille.engine.predict;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.formats.study.DistributionTables;

/** The content of {@code surrogate.json}, which {@link SavedStudy} reads. */
public final class SurrogateFile {
  static final String NAME = "surrogate.json";
  static final int FORMAT = 1;

  private SurrogateFile() {}

  /** The file's content; nothing when no output can be predicted. */
  public static Optional<Data> write(Study study, List<SavedOutput> outputs) {
    if (outputs.stream().noneMatch(SavedOutput::predicts)) {
      return Optional.empty();
    }
    return Optional.of(
        Data.EMPTY
            .with("format", FORMAT)
            .with("confidence", study.confidence())
            .with("inputs", study.inputs().stream().map(SurrogateFile::input).toList())
            .with("outputs", outputs.stream().map(SavedOutput::data).toList()));
  }

  /** The file that a path stands for: itself, or the one in an out folder. */
  public static Path find(Path given) {
    Path file = Files.isDirectory(given) ? given.resolve(NAME) : given;
    if (Files.isDirectory(given) && !Files.exists(file)) {
      throw new InvalidStudyException(
          given
              + " holds no "
              + NAME
              + (Files.exists(given.resolve("result.json"))
                  ? ", as its study had no surrogate that can predict; run it again with one, such as `--set method.surrogate=auto`"
                  : "; name the out folder of `run` or `analyze`"));
    } else if (!Files.exists(file)
        || !(Files.isDirectory(given) || file.toString().endsWith(".json"))) {
      throw new InvalidStudyException(
          given
              + " is no folder; name the out folder of `run` or `analyze` first, such as study.out");
    }
    return file;
  }

  private static Data input(Input input) {
    return Data.EMPTY
        .with("name", input.name())
        .with("law", DistributionTables.toData(input.distribution()));
  }
}
