package org.quadrille.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.formats.text.TextFiles;
import picocli.CommandLine.Option;

/** The flags that say where an answer goes. */
final class AnswerFlags {
  @Option(names = "--json", description = "Print the result as one line of JSON, and nothing else.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the files go. Default: NAME.out in the working directory.")
  private @Nullable Path out;

  /** Whether stdout is for a program. */
  boolean json() {
    return json;
  }

  /** Where the files of a study or a table go. Nothing is made. */
  Path directory(Session session, Path source) {
    return session.resolve(typed(source));
  }

  /**
   * The same folder, made and tried.
   *
   * @throws InvalidStudyException when nothing can be written there
   */
  OutFolder folder(Session session, Path source) {
    return session.open(typed(source));
  }

  private Path typed(Path source) {
    return out != null
        ? out
        : Path.of(
            String.valueOf(Path.of(TextFiles.name(source)).getFileName())
                    .replaceFirst("(?<=.)\\.[^.]*(\\.gz)?$", "")
                + ".out");
  }
}
