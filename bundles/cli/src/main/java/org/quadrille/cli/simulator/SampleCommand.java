package org.quadrille.cli.simulator;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Action;
import org.quadrille.cli.Session;
import org.quadrille.cli.StudyFlags;
import org.quadrille.cli.Subcommand;
import org.quadrille.formats.csv.CsvWriter;
import picocli.CommandLine.Mixin;

/** A study's design as CSV, for people who run the model themselves. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class SampleCommand implements Subcommand {
  @Override
  public String name() {
    return "sample";
  }

  @Override
  public String summary() {
    return "print a study's points as CSV, to run the model yourself";
  }

  @Override
  public Action newAction() {
    return new Sample();
  }

  private static final class Sample implements Action {
    @Mixin private StudyFlags study = new StudyFlags();

    @Override
    public Object perform(Session session) throws IOException {
      Study given = study.read(session);
      try (Plan plan = session.quadrille().planPoints(given, session.settings())) {
        if (plan.isAdaptive()) {
          session.note(
              "This study chooses its runs from earlier ones, so only its first batch can be known. Run these, `analyze` them, and let `suggest` name the next.");
        }
        if (!given.approximations().isEmpty()) {
          session.note("These points are for the model alone; only `run` uses the approximations.");
        }
        if (given.seed().isEmpty()) {
          session.note(
              "The seed is "
                  + plan.study().seed().orElseThrow()
                  + "; give it with `--seed` to draw these points again.");
        }
        plan.warnings().forEach(session::warn);
        CsvWriter csv = new CsvWriter(session.out()).withInputs(given.inputs());
        csv.header(
            Stream.concat(Stream.of("run"), given.inputs().stream().map(Input::name)).toList());
        LongAdder count = new LongAdder();
        plan.points(
            runs -> {
              try {
                csv.rows(runs.first() + 1, runs.inputs());
                count.add(runs.size());
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
        csv.flush();
        return count.sum();
      }
    }
  }
}
