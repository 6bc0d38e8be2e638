package org.quadrille.engine.drive;

import java.util.List;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.evaluate.Evaluators;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunSet;

/** How a study gets from its budget to a draft. */
interface Procedure {
  /** The most runs of the model. */
  long runs();

  /** What the user should know of the design. */
  List<Warning> warnings();

  /** The runs that are known before any is made, with no outputs. */
  List<RunSet> points();

  /**
   * Makes the runs, and estimates from them. Advice may name the command that repeats the study.
   */
  Draft run(Evaluators evaluators, List<String> outputs, ProgressMeter progress, String command);
}
