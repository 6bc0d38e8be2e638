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
import org.quadrille.numerics.validation.SavedFit;
import org.quadrille.surrogates.gp.integration.Axis;
import org.quadrille.surrogates.gp.integration.Space;
import org.quadrille.surrogates.gp.regression.Kernel;
import org.quadrille.surrogates.gp.regression.KernelSum;
import org.quadrille.surrogates.gp.regression.Metric;

/** A posterior mean as a function of the inputs. */
record ProcessPredictor(Space space, Metric metric, KernelSum sum, OutputScale scale)
    implements Predictor {
  private static final int FORMAT = 1;
  private static final SavedFit SAVED = new SavedFit("Gaussian process");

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
    SAVED.requireVersion(saved, "format", FORMAT);
    List<Data> axes = saved.tables("inputs");
    SAVED.require(axes.size() == inputs.size(), "inputs");
    Metric metric = new Metric(saved.matrix("directions"), saved.numbers("scales"));
    SAVED.finite(
        metric.scales(), metric.isReduced() ? metric.directions().length : axes.size(), "scales");
    Arrays.stream(metric.directions()).forEach(row -> SAVED.finite(row, axes.size(), "directions"));
    double[] weights = saved.numbers("weights");
    SAVED.finite(weights, weights.length, "weights");
    double[][] centres = saved.matrix("centres");
    SAVED.require(centres.length == metric.rank(), "centres");
    Arrays.stream(centres).forEach(row -> SAVED.finite(row, weights.length, "centres"));
    return new ProcessPredictor(
        new Space(
            IntStream.range(0, axes.size())
                .mapToObj(j -> restore(axes.get(j), inputs.get(j)))
                .toList()),
        metric,
        new KernelSum(
            kernel(saved.text("kernel"), providers),
            centres,
            weights,
            SAVED.finite(saved, "constant")),
        new OutputScale(SAVED.finite(saved, "offset"), SAVED.finite(saved, "unit")));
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
    SAVED.require(saved.number("spread") > 0, "spread");
    Axis now = Axis.of(input.distribution());
    return new Axis(
        now.marginal(),
        SAVED.choice(saved, "warp", Axis.Warp.values()),
        SAVED.finite(saved, "centre"),
        SAVED.finite(saved, "spread"),
        now.measure());
  }
}
