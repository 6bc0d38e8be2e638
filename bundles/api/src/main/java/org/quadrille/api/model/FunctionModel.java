package org.quadrille.api.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.quadrille.api.StudyFailedException;

/** A Java function as a model. */
record FunctionModel(List<String> outputs, UnaryOperator<double[][]> function, int batchSize)
    implements BlockModel {
  static FunctionModel ofPoints(List<String> outputs, UnaryOperator<double[]> function) {
    return new FunctionModel(outputs, inputs -> pointByPoint(inputs, outputs.size(), function), 1);
  }

  @Override
  public double[][] evaluate(double[][] inputs) {
    return function.apply(inputs);
  }

  private static double[][] pointByPoint(
      double[][] inputs, int outputs, UnaryOperator<double[]> function) {
    double[][] columns = new double[outputs][inputs[0].length];
    for (int run = 0; run < inputs[0].length; run++) {
      double[] point = new double[inputs.length];
      for (int input = 0; input < point.length; input++) {
        point[input] = inputs[input][run];
      }
      double[] values = function.apply(point);
      if (values.length != outputs) {
        throw new StudyFailedException(
            "the model gave " + values.length + " values for " + outputs + " outputs");
      }
      for (int output = 0; output < outputs; output++) {
        columns[output][run] = values[output];
      }
    }
    return columns;
  }
}
