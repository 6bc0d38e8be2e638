package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.surrogates.gp.integration.Axis;
import org.quadrille.surrogates.gp.integration.Space;
import org.quadrille.surrogates.gp.regression.Kernel;
import org.quadrille.surrogates.gp.regression.KernelSum;
import org.quadrille.surrogates.gp.regression.Metric;

/** A posterior mean as a function of the inputs. */
record ProcessPredictor(Space space, Metric metric, KernelSum sum, OutputScale scale)
    implements Predictor {
  private static final int FORMAT = 1;

  @Override
  public double[] predict(double[][] points) {
    return scale.restore(standardAt(space.standardise(points)));
  }

  /** The standardised output at some coordinates. */
  double[] standardAt(double[][] x) {
    return sum.at(metric.embed(x));
  }

  @Override
  public Data save() {
    return Data.EMPTY
        .with("format", FORMAT)
        .with("kernel", sum.kernel().id())
        .with("inputs", space.axes().stream().map(ProcessPredictor::save).toList())
        .with("directions", metric.directions())
        .with("scales", metric.scales())
        .with("centres", sum.centres())
        .with("weights", sum.weights())
        .with("constant", sum.constant())
        .with("offset", scale.offset())
        .with("unit", scale.unit());
  }

  private static Data save(Axis axis) {
    return Data.EMPTY
        .with("warp", Option.word(axis.warp()))
        .with("centre", axis.centre())
        .with("spread", axis.spread());
  }

  static ProcessPredictor restore(Data saved, List<Input> inputs, Providers providers) {
    if (saved.integer("format") != FORMAT) {
      throw new InvalidStudyException(
          "this Gaussian process has format "
              + saved.integer("format")
              + ", which needs a later release of Quadrille");
    }
    List<Data> axes = saved.tables("inputs");
    require(axes.size() == inputs.size(), "inputs");
    Metric metric = new Metric(saved.matrix("directions"), saved.numbers("scales"));
    requireShape(
        new double[][] {metric.scales()},
        1,
        metric.isReduced() ? metric.directions().length : axes.size(),
        "scales");
    requireShape(metric.directions(), metric.directions().length, axes.size(), "directions");
    double[] weights = saved.numbers("weights");
    requireShape(new double[][] {weights}, 1, weights.length, "weights");
    double[][] centres = saved.matrix("centres");
    requireShape(centres, metric.rank(), weights.length, "centres");
    return new ProcessPredictor(
        new Space(
            IntStream.range(0, axes.size())
                .mapToObj(j -> restore(axes.get(j), inputs.get(j)))
                .toList()),
        metric,
        new KernelSum(
            kernel(saved.text("kernel"), providers), centres, weights, finite(saved, "constant")),
        new OutputScale(finite(saved, "offset"), finite(saved, "unit")));
  }

  private static Kernel kernel(String id, Providers providers) {
    if (!providers.ids(CovarianceKernel.class).contains(id)) {
      throw new InvalidStudyException(
          "the `kernel` of the saved Gaussian process is `"
              + id
              + "`, which is not installed; add its plug-in with `--plugins`");
    }
    return Kernel.of(providers, id);
  }

  private static Axis restore(Data saved, Input input) {
    require(saved.number("spread") > 0, "spread");
    Axis now = Axis.of(input.distribution());
    return new Axis(
        now.marginal(),
        choice(saved, "warp", Axis.Warp.values()),
        finite(saved, "centre"),
        finite(saved, "spread"),
        now.measure());
  }

  private static <E extends Enum<E>> E choice(Data saved, String key, E[] choices) {
    return Arrays.stream(choices)
        .filter(choice -> Option.word(choice).equals(saved.text(key)))
        .findFirst()
        .orElseThrow(() -> damaged(key));
  }

  private static double finite(Data saved, String key) {
    require(Double.isFinite(saved.number(key)), key);
    return saved.number(key);
  }

  private static void requireShape(double[][] matrix, int rows, int columns, String key) {
    require(matrix.length == rows, key);
    for (double[] row : matrix) {
      require(row.length == columns && Arrays.stream(row).allMatch(Double::isFinite), key);
    }
  }

  private static void require(boolean holds, String key) {
    if (!holds) {
      throw damaged(key);
    }
  }

  private static InvalidStudyException damaged(String key) {
    return new InvalidStudyException(
        "`" + key + "` of the saved Gaussian process is damaged; run the study again");
  }
}
