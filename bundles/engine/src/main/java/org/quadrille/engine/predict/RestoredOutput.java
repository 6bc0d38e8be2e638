package org.quadrille.engine.predict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.surrogate.FunctionSurrogate;
import org.quadrille.engine.surrogate.LogLink;
import org.quadrille.engine.tails.SingleRuns;
import org.quadrille.numerics.joint.CategoryCoding;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.work.Lazy;

/**
 * One output's saved surrogate.
 *
 * @param function its value at points that have a column for each input that varies
 * @param error how far off that may be among the runs; NaN when it is not known
 * @param draws its values at some draws of the inputs, within the range of the runs
 * @param validation some of its out-of-sample errors, if the file holds them
 * @param usualNoise the root of the noise's mean variance
 */
record RestoredOutput(
    String name,
    String fitter,
    Function<double[][], double[]> function,
    double q2,
    double error,
    RunRange range,
    Lazy<double[]> draws,
    Optional<OutOfSample> validation,
    Optional<Noise> noise,
    Lazy<Double> usualNoise) {
  private static final int DRAWS = 256;

  /** The output of an entry, unless the study fitted it no surrogate. */
  static Optional<RestoredOutput> of(
      Data saved,
      InputSpace space,
      List<Input> fittedOn,
      List<RunRange> ranges,
      Providers providers) {
    String name = saved.text("name");
    String fitter = saved.text("surrogate");
    if (fitter.equals(MethodChoice.NONE)) {
      double value = saved.number("constant");
      return Optional.of(
              new RestoredOutput(
                  name,
                  fitter,
                  points -> Vectors.filled(points[0].length, value),
                  1,
                  0,
                  ranges.isEmpty() ? RunRange.usual(space) : ranges.get(0),
                  new Lazy<>(() -> new double[] {value}),
                  Optional.empty(),
                  Optional.empty(),
                  new Lazy<>(() -> 0.0)))
          .filter(constant -> !Double.isNaN(value));
    } else if (saved.integer("range") < 0 || saved.integer("range") >= ranges.size()) {
      throw new InvalidStudyException("`range` must be the position of one of `ranges`");
    }
    RunRange range = ranges.get(saved.integer("range"));
    Predictor fitted =
        new CategoryCoding(fittedOn)
            .restore(providers.get(SurrogateFitter.class, fitter), saved.table("data"), providers);
    Predictor predictor =
        saved
            .findTable("link")
            .<Predictor>map(link -> new LogLink.Linked(LogLink.of(link), fitted))
            .orElse(fitted);
    int dimension = space.varying().size();
    Supplier<double[][]> points =
        () -> range.nearest(space.fromStandardNormal(new NormalStream(0).points(dimension, DRAWS)));
    Lazy<double[]> draws = new Lazy<>(() -> predictor.predict(points.get()));
    Optional<Noise> noise = saved.findTable("noise").map(own -> Noise.of(own, dimension));
    Supplier<double[]> sizes = () -> noise.orElseThrow().scale().at(points.get(), draws.get());
    return Optional.of(
        new RestoredOutput(
            name,
            fitter,
            predictor::predict,
            saved.number("q2"),
            saved.number("error"),
            range,
            draws,
            saved.findTable("validation").map(RestoredOutput::validation),
            noise,
            new Lazy<>(() -> Vectors.norm(sizes.get()) / Math.sqrt(DRAWS))));
  }

  private static OutOfSample validation(Data saved) {
    double[] values = saved.numbers("values");
    double[] predictions = saved.numbers("predictions");
    double[] weights = saved.numbers("weights");
    if (values.length < 2
        || predictions.length != values.length
        || weights.length != values.length) {
      throw new InvalidStudyException("`validation` must have lists of one length");
    }
    return OutOfSample.of(values, predictions).weighted(weights);
  }

  /** What it says of single runs, at points that have a column for each input that varies. */
  SingleRuns singleRuns() {
    return new SingleRuns(new FunctionSurrogate(fitter, function), noise);
  }

  boolean isConstant() {
    return fitter.equals(MethodChoice.NONE);
  }

  /** The output's standard deviation, roughly. */
  double deviation() {
    return isConstant() ? 0 : OutputScale.of(draws.get()).unit();
  }

  /** Its out-of-sample errors. Where the file tells only their size, they are taken as normal. */
  OutOfSample errors() {
    return validation.orElseGet(
        () -> {
          double size = q2 < 1 ? Math.sqrt(1 - q2) * deviation() : 0;
          double[] scores = new NormalStream(1).points(1, DRAWS)[0];
          return OutOfSample.of(Vectors.plus(draws.get(), size, scores), draws.get());
        });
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
    if (noise.isPresent()) {
      // Noisier runs tell their expected value less well.
      double[] sizes = noise.get().scale().at(points, values);
      Arrays.setAll(bounds, i -> error * Math.max(1, sizes[i] / usualNoise.get()));
    }
    int[] outside =
        IntStream.range(0, values.length).filter(i -> distances[i] + offRidge[i] > 0).toArray();
    double[] atEdge =
        outside.length == 0
            ? bounds
            : function.apply(range.nearest(Matrices.pick(points, outside)));
    double deviation = outside.length == 0 ? 0 : deviation();
    for (int k = 0; k < outside.length; k++) {
      int i = outside[k];
      double distance = Math.hypot(distances[i], offRidge[i]);
      bounds[i] =
          bounds[i] * (1 + distance)
              + Math.min(1, distance) * Math.abs(values[i] - atEdge[k])
              + deviation * distance * distance / 4;
    }
    return bounds;
  }
}
