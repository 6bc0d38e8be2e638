package org.quadrille.cli.fit;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;
import org.quadrille.cli.Action;
import org.quadrille.cli.Session;
import org.quadrille.cli.Subcommand;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the inputs that fit a table of measurements. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class FitCommand implements Subcommand {
  @Override
  public String name() {
    return "fit";
  }

  @Override
  public String summary() {
    return "print the distributions and correlations that fit measurements";
  }

  @Override
  public Action newAction() {
    return new Fit();
  }

  private static final class Fit implements Action {
    @Parameters(
        index = "0",
        paramLabel = "TABLE",
        description = "The measurements, a column for each quantity; - for stdin.")
    private Path table = Path.of("");

    @Option(
        names = "--column",
        arity = "1..*",
        paramLabel = "COL",
        order = 10,
        description = "The columns to fit. Default: all that hold measurements.")
    private String[] columns = {};

    @Option(
        names = "--missing",
        split = ",",
        paramLabel = "VALUE",
        order = 11,
        description = "The numbers and words that mark a gap; none if every number was measured.")
    private String[] missing = {};

    @Option(
        names = "--by",
        paramLabel = "COL",
        order = 12,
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
}
