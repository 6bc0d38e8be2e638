package org.quadrille.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Study;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.work.Parallel;

/**
 * Every output under the posterior, the unmeasured ones too. A cell is an output under a condition.
 *
 * @param draws for each cell: the first output's under each condition, then the second's, and so on
 * @param errors the emulator's mean squared error in each cell; NaN where too few runs gave it
 */
record Predictions(Problem problem, String surrogate, double[][] draws, double[] errors) {

  /** An output that is positive and spans this factor is emulated by its logarithm. */
  private static final double WIDE = 20;

  /** An output may be missing from this share of the runs, which the emulator then does without. */
  private static final double MOST_MISSING = 0.25;

  static Predictions exact(FormulaResponse model, Posterior posterior) {
    double[][] draws =
        draws(posterior, i -> Rows.joined(model.results(List.of(posterior.values()[i]))));
    return new Predictions(model.problem(), "none", draws, new double[draws.length]);
  }

  /** These get a kernel of their own: a parameter that no measurement feels may decide them. */
  static Predictions emulated(EmulatedResponse model, Posterior posterior, Ellipsoid frame) {
    Problem problem = model.problem();
    int each = problem.conditions();
    BitSet known = known(model);
    int[] rows =
        IntStream.range(0, model.runs().size())
            .filter(i -> known.stream().allMatch(k -> gives(model.runs().get(i), k)))
            .toArray();
    double[][] all = Rows.of(model.runs(), run -> Rows.joined(run.results()));
    double[] errors = Vectors.filled(all[0].length, Double.NaN);
    if (known.isEmpty() || rows.length < problem.dimension() + 2) {
      return new Predictions(problem, "none", draws(posterior, i -> errors), errors);
    }
    double[][] cells = Matrices.transpose(Rows.pick(all, rows));
    int near = Math.max(problem.dimension() + 2, rows.length / 3);
    BitSet logarithmic = new BitSet();
    double[] scales = new double[cells.length];
    for (int cell = 0; cell < cells.length; cell++) {
      double[] own = known.get(cell / each) ? cells[cell] : new double[rows.length];
      double least = DoubleStream.of(own).min().orElseThrow();
      logarithmic.set(cell, least > 0 && Vectors.largest(own) > WIDE * least);
      cells[cell] = logarithmic.get(cell) ? DoubleStream.of(own).map(Math::log).toArray() : own;
      scales[cell] =
          Math.max(
              Draws.deviation(Arrays.copyOf(cells[cell], near)),
              Math.max(1e-100, 1e-4 * Draws.deviation(cells[cell])));
    }
    Emulator.Training training =
        new Emulator.Training(
            Rows.pick(model.training().features(), rows),
            Vectors.pick(model.training().misfits(), rows),
            Matrices.transpose(cells),
            scales);
    Emulator emulator = Emulator.of(training, Optional.empty(), frame, problem.workers());
    UnaryOperator<double[]> plain =
        values ->
            IntStream.range(0, values.length)
                .mapToDouble(k -> logarithmic.get(k) ? Math.exp(values[k]) : values[k])
                .toArray();
    double[] squares =
        Emulator.squaredErrors(Rows.map(emulator.leftOut(), plain), Rows.pick(all, rows), near);
    Arrays.setAll(errors, cell -> known.get(cell / each) ? squares[cell] : Double.NaN);
    IntFunction<double[]> draw =
        i -> plain.apply(emulator.at(model.features(posterior.points()[i])).residuals());
    return new Predictions(problem, "gp", draws(posterior, draw), errors);
  }

  private static double[][] draws(Posterior posterior, IntFunction<double[]> cells) {
    Problem problem = posterior.problem();
    int count =
        posterior.affordable((long) problem.conditions() * problem.context().outputs().size());
    return Matrices.transpose(
        Parallel.map(problem.workers(), count, cells).toArray(double[][]::new));
  }

  /** The outputs that enough runs gave. */
  private static BitSet known(EmulatedResponse model) {
    BitSet known = new BitSet();
    for (int k = 0; k < model.problem().context().outputs().size(); k++) {
      int output = k;
      double missing = (double) model.runs().stream().filter(run -> !gives(run, output)).count();
      known.set(k, missing <= MOST_MISSING * model.runs().size());
    }
    return known;
  }

  private static boolean gives(ParameterSets.Whole run, int output) {
    return DoubleStream.of(run.results()[output]).allMatch(value -> Math.abs(value) < 1e100);
  }

  /** The estimates, over all conditions alike. */
  Map<String, OutputResult> results(double tilt) {
    List<String> names = problem.context().outputs();
    List<OutputResult> found = Parallel.map(problem.workers(), names.size(), k -> result(k, tilt));
    return IntStream.range(0, names.size())
        .boxed()
        .collect(Collectors.toMap(names::get, found::get));
  }

  private OutputResult result(int output, double tilt) {
    Study study = problem.context().study();
    OutputResult.Methods methods =
        new OutputResult.Methods("posterior", surrogate, "plain", "none");
    int[] cells =
        IntStream.range(output * problem.conditions(), (output + 1) * problem.conditions())
            .toArray();
    double[] all = Rows.joined(Rows.pick(draws, cells));
    double error = Math.sqrt(Vectors.mean(Vectors.pick(errors, cells)));
    if (Double.isNaN(error) || !DoubleStream.of(all).allMatch(Double::isFinite)) {
      return new OutputResult(
          methods,
          Estimate.UNDEFINED,
          Estimate.UNDEFINED,
          Double.NaN,
          List.of(),
          Optional.empty(),
          Indices.NONE,
          Data.EMPTY);
    }
    // The posterior's error moves an output within each condition, and not between them.
    double within =
        Confirmation.rootMeanSquare(
            IntStream.of(cells).mapToDouble(k -> Draws.deviation(draws[k])));
    Draws own = Draws.of(all, study.confidence(), 0, Math.hypot(error, tilt * within / 2));
    Estimate sd = own.sd();
    return new OutputResult(
        methods,
        own.mean(),
        new Estimate(sd.value() * sd.value(), sd.low() * sd.low(), sd.high() * sd.high()),
        Double.NaN,
        study.quantiles().stream()
            .map(probability -> new OutputResult.Quantile(probability, own.quantile(probability)))
            .toList(),
        Optional.ofNullable(study.limits().get(problem.context().outputs().get(output)))
            .map(limit -> new OutputResult.Exceedance(limit, own.above(limit))),
        Indices.NONE,
        Data.EMPTY);
  }

  boolean dependsOnConditions(int output) {
    double[] first = under(output, 0);
    double rounding = 1e-6 * Draws.deviation(first);
    return IntStream.range(1, problem.conditions())
        .anyMatch(k -> Vectors.largest(Vectors.minus(under(output, k), first)) > rounding);
  }

  /** An output's draws under one condition. */
  double[] under(int output, int condition) {
    return draws[output * problem.conditions() + condition];
  }
}
