package org.quadrille.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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
 * Every output under the posterior, the unmeasured ones too.
 *
 * @param draws for each output, its draws under the first condition, then under the second, and so
 *     on
 * @param errors the emulator's, for each output
 */
record Predictions(Problem problem, String surrogate, double[][] draws, double[] errors) {

  /** An output that is positive and spans this factor is emulated by its logarithm. */
  private static final double WIDE = 20;

  /** An output may be missing from this share of the runs, which the emulator then does without. */
  private static final double MOST_MISSING = 0.25;

  static Predictions exact(FormulaResponse model, Posterior posterior) {
    int each = model.problem().conditions();
    int outputs = model.problem().context().outputs().size();
    int count = posterior.affordable((long) each * outputs);
    double[][] draws = new double[outputs][count * each];
    for (int i = 0; i < count; i++) {
      double[][] results = model.results(List.of(posterior.values()[i]));
      for (int cell = 0; cell < outputs * each; cell++) {
        draws[cell / each][cell % each * count + i] = results[cell / each][cell % each];
      }
    }
    return new Predictions(model.problem(), "none", draws, new double[outputs]);
  }

  /** These get a kernel of their own: a parameter that no measurement feels may decide them. */
  static Predictions emulated(EmulatedResponse model, Posterior posterior, Ellipsoid frame) {
    Problem problem = model.problem();
    int each = problem.conditions();
    int outputs = problem.context().outputs().size();
    int[] known = known(model);
    int[] rows =
        IntStream.range(0, model.runs().size())
            .filter(i -> IntStream.of(known).allMatch(k -> gives(model.runs().get(i), k)))
            .toArray();
    int count = posterior.affordable((long) each * outputs);
    double[][] draws = new double[outputs][];
    Arrays.setAll(draws, k -> Vectors.filled(count * each, Double.NaN));
    double[] errors = new double[outputs];
    if (known.length == 0 || rows.length < problem.dimension() + 2) {
      return new Predictions(problem, "none", draws, errors);
    }
    double[][] cells = new double[known.length * each][];
    Arrays.setAll(
        cells,
        cell ->
            IntStream.of(rows)
                .mapToDouble(i -> model.runs().get(i).results()[known[cell / each]][cell % each])
                .toArray());
    int near = Math.max(problem.dimension() + 2, rows.length / 3);
    BitSet logarithmic = new BitSet();
    double[] scales = new double[cells.length];
    for (int cell = 0; cell < cells.length; cell++) {
      double least = DoubleStream.of(cells[cell]).min().orElseThrow();
      logarithmic.set(cell, least > 0 && Vectors.largest(cells[cell]) > WIDE * least);
      cells[cell] =
          logarithmic.get(cell)
              ? DoubleStream.of(cells[cell]).map(Math::log).toArray()
              : cells[cell];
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
    problem
        .workers()
        .forEach(
            count,
            i -> {
              double[] values = emulator.at(model.features(posterior.points()[i])).residuals();
              for (int cell = 0; cell < values.length; cell++) {
                draws[known[cell / each]][cell % each * count + i] =
                    logarithmic.get(cell) ? Math.exp(values[cell]) : values[cell];
              }
            });
    double[] squares = squaredErrors(emulator, cells, logarithmic, near);
    IntStream.range(0, cells.length)
        .forEach(cell -> errors[known[cell / each]] += squares[cell] / each);
    return new Predictions(problem, "gp", draws, DoubleStream.of(errors).map(Math::sqrt).toArray());
  }

  /** Each cell's mean squared error out of sample, over the best runs. */
  private static double[] squaredErrors(
      Emulator emulator, double[][] cells, BitSet logarithmic, int best) {
    double[][] leftOut = emulator.leftOut();
    double[] squares = new double[cells.length];
    for (int cell = 0; cell < cells.length; cell++) {
      DoubleUnaryOperator plain = logarithmic.get(cell) ? Math::exp : value -> value;
      for (int i = 0; i < best; i++) {
        squares[cell] +=
            Math.pow(plain.applyAsDouble(leftOut[i][cell]) - plain.applyAsDouble(cells[cell][i]), 2)
                / best;
      }
    }
    return squares;
  }

  /** The outputs that enough runs gave. */
  private static int[] known(EmulatedResponse model) {
    List<ParameterSets.Whole> runs = model.runs();
    return IntStream.range(0, model.problem().context().outputs().size())
        .filter(
            k ->
                (double) runs.stream().filter(run -> !gives(run, k)).count()
                    <= MOST_MISSING * runs.size())
        .toArray();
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
    if (!DoubleStream.of(draws[output]).allMatch(Double::isFinite)) {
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
            IntStream.range(0, problem.conditions())
                .mapToDouble(k -> Draws.deviation(under(output, k))));
    Draws own =
        Draws.of(
            draws[output], study.confidence(), 0, Math.hypot(errors[output], tilt * within / 2));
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
    int count = draws[output].length / problem.conditions();
    return Arrays.copyOfRange(draws[output], condition * count, (condition + 1) * count);
  }
}
