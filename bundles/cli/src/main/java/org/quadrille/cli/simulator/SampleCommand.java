package org.quadrille.cli.simulator;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Action;
import org.quadrille.cli.Session;
import org.quadrille.cli.StudyFlags;
import org.quadrille.cli.Subcommand;
import org.quadrille.engine.PlannedStudy;
import org.quadrille.engine.outcome.PlanSummary;
import org.quadrille.formats.table.CsvWriter;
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
      try (PlannedStudy planned = plan(given.toBuilder().executor(null).build(), session)) {
        PlanSummary plan = planned.summary();
        if (given.seed().isEmpty()) {
          session.note(
              "The seed is " + plan.seed() + "; give it with `--seed` to draw these points again.");
        }
        plan.warnings().forEach(session::warn);
        CsvWriter csv = new CsvWriter(session.out());
        csv.header(
            Stream.concat(Stream.of("run"), given.inputs().stream().map(Input::name)).toList());
        planned.points(
            (first, inputs, outputs) -> {
              try {
                csv.rows(first + 1, inputs);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
        csv.flush();
        return plan.runs();
      }
    }

    /**
     * The model may exist only where it will be run, and the points need no more than its outputs.
     */
    private static PlannedStudy plan(Study study, Session session) {
      try {
        return session.engine().plan(study, session.settings());
      } catch (InvalidStudyException e) {
        Object outputs = study.modelType().map(type -> type.options().get("outputs")).orElse(null);
        if (e.key().indexOf("model") != 0
            || e.key().contains("formulas")
            || !(outputs instanceof List<?> names)) {
          throw e;
        }
        session.note("The model cannot run here, which the points do not need: " + e.getMessage());
        BlockModel absent =
            BlockModel.ofBlocks(names.stream().map(String::valueOf).toList(), inputs -> inputs);
        return session.engine().plan(study.toBuilder().model(absent).build(), session.settings());
      }
    }
  }
}
