package org.quadrille.api.model;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A simulator that an {@link Executor} can start elsewhere, given a shared file system. */
@ConsumerType
public interface ExternalProgram extends Simulator {
  /** The file in a run's folder that is the program's standard input, if it exists. */
  String STDIN = "run.stdin";

  /** The file in a run's folder that takes the program's standard output. */
  String STDOUT = "run.stdout";

  /** The file in a run's folder that takes the program's standard error. */
  String STDERR = "run.stderr";

  /** Makes the run's folder anew, and gives the argument list to start in it. */
  List<String> prepare(Run run);

  /**
   * Reads the folder of a run that has ended.
   *
   * @param failure how the program failed, such as "it ended with status 1"; empty if it did not
   */
  RunResult collect(Run run, String failure);
}
