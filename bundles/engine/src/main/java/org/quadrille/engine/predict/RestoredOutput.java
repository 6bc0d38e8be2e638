package org.quadrille.engine.predict;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.numerics.joint.CategoryCoding;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.work.Lazy;

/**
 * One output's saved surrogate.
 *
 * @param function its value at points that have a column for each input that varies
 * @param error how far off that may be among the runs; NaN when it is not known
 * @param deviation the output's standard deviation, roughly
 */
record RestoredOutput(
    String name,
    String fitter,
    Function<double[][], double[]> function,
    double q2,
    double error,
    RunRange range,
    Lazy<Double> deviation) {
  private static final int DRAWS = 256;

  static RestoredOutput of(Data saved, InputSpace space, RunRange range, Providers providers) {
    String name = saved.text("name");
    if (saved.has("constant")) {
      double value = saved.number("constant");
      return new RestoredOutput(
          name,
          MethodChoice.NONE,
          points -> Vectors.filled(points[0].length, value),
          1,
          0,
          range,
          new Lazy<>(() -> 0.0));
    }
    String fitter = saved.text("surrogate");
    Predictor predictor =
        new CategoryCoding(space.varying())
            .restore(providers.get(SurrogateFitter.class, fitter), saved.table("data"), providers);
    return new RestoredOutput(
        name,
        fitter,
        predictor::predict,
        saved.number("q2"),
        saved.number("error"),
        range,
        new Lazy<>(
            () ->
                OutputScale.of(
                        predictor.predict(
                            range.nearest(
                                space.fromStandardNormal(
                                    new NormalStream(0).points(space.varying().size(), DRAWS)))))
                    .unit()));
  }

  /**
   * How far off its values at some points may be. Beyond the runs, all that it adds to its value at
   * their edge soon becomes doubtful, and the model may bend there by as much as it varies among
   * them.
   *
   * @param offRidge how far each point lies from the runs because it breaks the inputs' correlation
   */
  double[] bounds(double[][] points, double[] values, double[] offRidge) {
    double[] distances = range.distances(points);
    double[] bounds = Vectors.filled(values.length, error);
    int[] outside =
        IntStream.range(0, values.length).filter(i -> distances[i] + offRidge[i] > 0).toArray();
    double[] atEdge =
        outside.length == 0
            ? bounds
            : function.apply(range.nearest(Columns.select(points, outside)));
    for (int k = 0; k < outside.length; k++) {
      int i = outside[k];
      double distance = Math.hypot(distances[i], offRidge[i]);
      bounds[i] =
          error * (1 + distance)
              + Math.min(1, distance) * Math.abs(values[i] - atEdge[k])
              + deviation.get() * distance * distance / 4;
    }
    return bounds;
  }
}
