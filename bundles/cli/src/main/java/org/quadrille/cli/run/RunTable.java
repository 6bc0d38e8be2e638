package org.quadrille.cli.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.StudyFailedException;
import org.quadrille.cli.ErrorMessages;
import org.quadrille.cli.OutFolder;
import org.quadrille.engine.PlannedStudy;
import org.quadrille.engine.outcome.PlanSummary;
import org.quadrille.engine.outcome.RunObserver;
import org.quadrille.formats.table.CsvWriter;

/** Writes each run to {@code runs.csv} as it ends. */
final class RunTable implements RunObserver {
  static final String NAME = "runs.csv";

  private static final long MOST_UNASKED = 1_000_000;

  private final OutFolder folder;
  private final long most;
  private @Nullable CsvWriter csv;

  RunTable(OutFolder folder, PlannedStudy planned, boolean asked) throws IOException {
    this.folder = folder;
    most = asked ? Long.MAX_VALUE : MOST_UNASKED;
    PlanSummary plan = planned.summary();
    // A tolerance may stop a study long before its budget.
    if (plan.runs() <= most || planned.study().tolerance().isPresent()) {
      List<String> names = new ArrayList<>(List.of("run"));
      planned.study().inputs().forEach(input -> names.add(input.name()));
      names.addAll(plan.outputs());
      csv = new CsvWriter(folder.draft(NAME)).header(names);
    }
  }

  @Override
  public void runs(long first, double[][] inputs, double[][] outputs) {
    if (csv == null) {
      return;
    }
    if (first + inputs[0].length > most) {
      csv = null;
      folder.drop(NAME);
      return;
    }
    try {
      csv.rows(first + 1, inputs, outputs);
    } catch (IOException failure) {
      throw unwritable(failure);
    }
  }

  boolean isWritten() {
    return csv != null;
  }

  void finish() {
    try {
      if (csv != null) {
        csv.flush();
      }
    } catch (IOException failure) {
      throw unwritable(failure);
    }
  }

  private StudyFailedException unwritable(IOException failure) {
    return new StudyFailedException(
        "cannot write " + folder.shown(NAME) + ": " + ErrorMessages.reason(failure), failure);
  }
}
