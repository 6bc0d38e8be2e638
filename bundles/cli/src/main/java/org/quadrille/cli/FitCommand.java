package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the inputs that fit a table of measurements. */
final class FitCommand implements Action {

  @Parameters(
      index = "0",
      paramLabel = "TABLE",
      description = "The measurements, a column for each quantity; - for stdin.")
  private Path table = Path.of("");

  @Option(
      names = "--column",
      arity = "1..*",
      paramLabel = "COL",
      description = "The columns to fit. Default: all that hold measurements.")
  private String[] columns = {};

  @Option(
      names = "--missing",
      split = ",",
      paramLabel = "VALUE",
      description = "The numbers and words that mark a gap; none if every number was measured.")
  private String[] missing = {};

  @Option(
      names = "--by",
      paramLabel = "COL",
      description = "Fit the rows of each value of this column apart.")
  private String by = "";

  @Override
  public Object perform(Session session) throws IOException {
    Table measured = Table.of(session.resolve(table));
    if (missing.length > 0) {
      measured =
          List.of(missing).equals(List.of("none"))
              ? measured.withMissing()
              : measured.withMissing(missing);
    }
    Study study =
        session.quadrille().fit(by.isEmpty() ? measured : measured.groupedBy(by), columns);
    session.out().write(study.source().orElseThrow().text());
    return study;
  }
}
