package org.quadrille.api.method;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Control variates: functions whose means are known. The first is the best single stand-in. */
@ConsumerType
public interface Controls {
  /** A name for each control. */
  List<String> names();

  /** The exact mean of each control. */
  double[] means();

  /** The standard error of the first control's mean, where that was integrated numerically. */
  default double meanError() {
    return 0;
  }

  /**
   * The controls at some runs, {@code [control][run]}. It is called from several threads.
   *
   * @param columns the model's columns that {@link SurrogatePlan#columns()} asked for
   */
  double[][] at(double[][] points, double[][] columns);
}
