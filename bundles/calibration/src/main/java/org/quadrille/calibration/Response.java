package org.quadrille.calibration;

import java.util.function.UnaryOperator;

/** The model, or its emulator, as a function of the point. */
interface Response {

  /**
   * What it gives at one point.
   *
   * @param residuals NaN where the model fails
   * @param pullBack turns a gradient by the residuals into one by the point
   */
  record Local(double[] residuals, UnaryOperator<double[]> pullBack) {}

  Local at(double[] point);
}
