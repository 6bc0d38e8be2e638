package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.SymmetricEigen;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.Metric;
import org.quadrille.surrogates.gp.regression.Sample;

/** What the result shows of a fit. */
final class FitDescription {
  private static final int MOST_PLOTTED = 500;

  private static final int MOST_DRAWN = 3;

  private FitDescription() {}

  static Data of(Fit fit, OutputScale scale) {
    int runs = fit.runs().size();
    return Data.EMPTY
        .with("kernel", fit.kernel().id())
        .with("runs", runs)
        .with("kernel_sd", scale.unit() * Math.sqrt(fit.posterior().variance()))
        .with("noise_sd", scale.unit() * Math.sqrt(fit.noise()))
        .with("log_likelihood", fit.posterior().logLikelihood() - runs * Math.log(scale.unit()));
  }

  /** Details with a subspace, and with the figures of its first directions. */
  static Data withSubspace(Data details, Data subspace) {
    Figure runs =
        Figure.panels(
            "The output along the reduced directions",
            "A direction is a weighted sum of the standardised inputs. Where the dots fall on one curve, that direction alone explains the output.",
            "output");
    Figure weights =
        Figure.barChart("What the directions are made of", "The weight of each input.", "weight");
    Data plot = subspace.table("plot");
    List<Data> directions = subspace.tables("directions");
    for (int k = 0; k < Math.min(MOST_DRAWN, directions.size()); k++) {
      Data direction = directions.get(k);
      Map<String, Estimate> rows = new LinkedHashMap<>();
      direction
          .asMap()
          .keySet()
          .forEach(input -> rows.put(input, Estimate.withoutInterval(direction.number(input))));
      runs = runs.dots("direction " + (k + 1), plot.matrix("along")[k], plot.numbers("output"));
      weights = weights.bars("direction " + (k + 1), rows);
    }
    return details.with("subspace", subspace).with(Figure.KEY, List.of(runs, weights));
  }

  /** Each input's length, in its standard deviations. */
  static Map<String, Double> lengths(Setup setup, Metric metric) {
    return byName(setup, Arrays.stream(metric.scales()).map(scale -> 1 / scale).toArray());
  }

  static Data subspace(GaussianProcessPlan plan, ProcessPredictor predictor, Sample runs) {
    Sample plotted = runs.atMost(MOST_PLOTTED);
    double[][] directions = byImportance(predictor, plotted.x());
    return Data.EMPTY
        .with("method", Option.word(plan.method()))
        .with("rank", directions.length)
        .with(
            "directions", Arrays.stream(directions).map(row -> byName(plan.setup(), row)).toList())
        .with(
            "plot",
            Data.EMPTY
                .with("along", Matrices.multiply(directions, plotted.x(), Workers.SERIAL))
                .with("output", predictor.scale().restore(plotted.y())));
  }

  /**
   * The eigenvectors of the mean outer product of the fit's gradient (Constantine, "Active
   * Subspaces"). The kernel's own axes would put the most curved direction first.
   */
  private static double[][] byImportance(ProcessPredictor predictor, double[][] x) {
    Metric metric = predictor.metric();
    double[][] points = metric.embed(x);
    double[] base = predictor.sum().at(points);
    double[][] changes = new double[metric.rank()][];
    for (int k = 0; k < changes.length; k++) {
      double step = 0.01 * metric.scales()[k];
      double[][] moved = points.clone();
      moved[k] = Arrays.stream(points[k]).map(t -> t + step).toArray();
      changes[k] = Vectors.minus(predictor.sum().at(moved), base);
    }
    SymmetricEigen eigen =
        SymmetricEigen.of(Matrices.gram(Matrices.transpose(changes), Workers.SERIAL));
    double[][] directions = Matrices.multiply(eigen.vectors(), metric.directions(), Workers.SERIAL);
    return Arrays.stream(directions).map(SymmetricEigen::withPositivePeak).toArray(double[][]::new);
  }

  private static Map<String, Double> byName(Setup setup, double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int j = 0; j < values.length; j++) {
      named.put(setup.inputs().get(j).name(), values[j]);
    }
    return named;
  }
}
