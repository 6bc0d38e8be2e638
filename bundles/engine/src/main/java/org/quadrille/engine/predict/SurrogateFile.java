package org.quadrille.engine.predict;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Study;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.formats.study.StudyData;

/** The content of {@code surrogate.json}, which {@link SavedStudy} reads. */
public final class SurrogateFile {
  static final String NAME = "surrogate.json";
  static final int FORMAT = 1;

  /** The runs that are saved for {@code suggest} hold at most this many values. */
  private static final int MOST_VALUES = 1 << 17;

  private SurrogateFile() {}

  /** The file's content; nothing when no output can be predicted. */
  public static Optional<Data> write(
      Study study, InputSpace space, List<SavedOutput> outputs, RunBlock learnt) {
    if (outputs.stream().noneMatch(SavedOutput::predicts)) {
      return Optional.empty();
    }
    // Outputs that failed in the same runs covered the same range.
    Optional<Data> shared = outputs.stream().flatMap(output -> output.range().stream()).findFirst();
    RunBlock kept = learnt.prefix(MOST_VALUES / (learnt.inputs().length + outputs.size()));
    Data file =
        Data.EMPTY
            .with("format", FORMAT)
            .with("confidence", study.confidence())
            .with(
                "inputs",
                study.inputs().stream()
                    .map(
                        input ->
                            Data.EMPTY
                                .with("name", input.name())
                                .with("law", StudyData.input(study, input)))
                    .toList())
            .with(
                "outputs",
                outputs.stream()
                    .map(
                        output ->
                            output.range().isEmpty() || output.range().equals(shared)
                                ? output.data()
                                : output.data().with("range", output.range().orElseThrow()))
                    .toList())
            .with("study", StudyData.besideInputs(study))
            .with(
                "runs",
                Data.EMPTY
                    .with("count", learnt.size())
                    .with("as_distribution", space.hasRows())
                    .with("inputs", kept.inputs())
                    .with("outputs", kept.outputs()));
    return Optional.of(shared.map(range -> file.with("range", range)).orElse(file));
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
}
