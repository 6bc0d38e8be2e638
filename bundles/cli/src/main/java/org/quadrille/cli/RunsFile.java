package org.quadrille.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.Runs;
import org.quadrille.api.plan.Plan;
import org.quadrille.formats.csv.CsvWriter;

/** Writes each run to {@code runs.csv} as it ends. */
final class RunsFile implements Consumer<Runs> {
  private static final String NAME = AnswerFiles.RUNS;

  private static final long MOST_UNASKED = 1_000_000;

  private final OutFolder folder;
  private final long most;
  private final Plan plan;
  private @Nullable CsvWriter csv;
  private boolean begun;

  RunsFile(OutFolder folder, Plan plan, boolean asked) throws IOException {
    this.folder = folder;
    this.plan = plan;
    most = asked ? Long.MAX_VALUE : MOST_UNASKED;

    // A tolerance may stop a study long before its budget.
    if (plan.runs() <= most || plan.study().tolerance().isPresent()) {
      csv = new CsvWriter(folder.draft(NAME)).withInputs(plan.study().inputs());
    }
  }

  @Override
  public void accept(Runs runs) {
    if (csv == null) {
      return;
    }
    if (runs.first() + runs.size() > most) {
      csv = null;
      folder.drop(NAME);
      return;
    }
    try {
      if (!begun) {
        // Not before the first run, which may show that an output is a vector.
        List<String> names = new ArrayList<>(List.of("run"));
        plan.study().inputs().forEach(input -> names.add(input.name()));
        names.addAll(plan.outputs());
        csv.header(names);
        begun = true;
      }
      csv.rows(runs.first() + 1, runs.inputs(), runs.outputs());
    } catch (UncheckedIOException failure) {
      throw new StudyFailedException(
          String.valueOf(folder.unwritable(NAME, failure).getMessage()), failure);
    }
  }

  boolean isWritten() {
    return csv != null;
  }

  void finish() throws IOException {
    try {
      if (csv != null) {
        csv.flush();
      }
    } catch (IOException failure) {
      throw folder.unwritable(NAME, failure);
    }
  }
}
