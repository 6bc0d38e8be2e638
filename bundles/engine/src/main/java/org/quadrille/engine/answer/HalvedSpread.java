package org.quadrille.engine.answer;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.quadrille.api.result.Estimate;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.GroupedMeans;
import org.quadrille.numerics.validation.OutputScale;

/**
 * What a surrogate's standard deviation becomes when one input stays half as far from its median.
 */
public record HalvedSpread(
    InputSpace inputs,
    Function<double[][], double[]> predictor,
    SurrogateDraws.Points drawn,
    OutputScale scale,
    double[] values) {
  /** Starts from some draws of the inputs. */
  public static HalvedSpread of(
      InputSpace inputs, Function<double[][], double[]> predictor, SurrogateDraws.Points drawn) {
    double[] values = predictor.apply(drawn.columns());
    OutputScale scale = OutputScale.of(values);
    return new HalvedSpread(inputs, predictor, drawn, scale, scale.standardise(values));
  }

  /**
   * The new standard deviation over the old one; nothing for an input whose values have no middle.
   */
  public Optional<Estimate> ratio(int input) {
    Marginal marginal = inputs.marginal(input);
    if (!inputs.varying().get(input).categories().isEmpty()
        || (marginal.isDiscrete() && marginal.quadrature(1).nodes().length < 3)) {
      return Optional.empty();
    }
    double median = marginal.quantile(0.5);
    double[][] points = drawn.columns().clone();
    points[input] = Arrays.stream(points[input]).map(x -> median + (x - median) / 2).toArray();
    double[] changed = scale.standardise(predictor.apply(points));
    GroupedMeans means = new GroupedMeans(drawn.layout(), 4, drawn.confidence());
    means.add(
        drawn.groups(),
        values,
        Vectors.product(values, values),
        changed,
        Vectors.product(changed, changed));
    return Optional.of(
            means.estimate(m -> Math.sqrt(Math.max(0, m[3] - m[2] * m[2]) / (m[1] - m[0] * m[0]))))
        .filter(Estimate::isDefined);
  }
}
