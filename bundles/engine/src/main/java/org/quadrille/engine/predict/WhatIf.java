package org.quadrille.engine.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.model.Runs;
import org.quadrille.api.predict.SpreadEffect;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.engine.drive.KeptRuns;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.GivenOutputs;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.propagate.Analysis;
import org.quadrille.engine.propagate.Outcome;
import org.quadrille.engine.propagate.Widening;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.work.Parallel;

/**
 * A saved study under other distributions. Its surrogates stand in for the model, and are analysed
 * as any surrogate of chosen runs is.
 *
 * @param scope of the changed study
 * @param before the inputs that the surrogates were fitted under
 */
record WhatIf(
    SavedStudy saved,
    Scope scope,
    InputSpace before,
    Function<double[][], double[]> offRidge,
    RunSettings settings) {
  private static final int DRAWS = 2048;
  private static final int MOST_STAND_INS = 512;

  /** Sums of values up to this size are still finite. */
  private static final double LARGEST = 1e300;

  /** A change is worth a warning when it moves this much more probability beyond the runs. */
  private static final double NOTABLE = 0.01;

  Outcome answer() {
    long started = System.nanoTime();
    double[][] draws = new SurrogateDraws(scope).points(DRAWS).columns();
    double[][] asSaved = savedColumns().apply(draws);
    List<String> names = saved.outputs().stream().map(RestoredOutput::name).toList();
    for (String name : scope.study().limits().keySet()) {
      if (!names.contains(name)) {
        throw new InvalidStudyException(
            List.of("limits", name), "`limits` names `" + name + "`, which has no saved surrogate");
      }
    }
    int count = Math.max(16, Math.min(MOST_STAND_INS, saved.learnt()));
    double[][] points = Columns.range(draws, 0, count);
    Map<String, Surrogate> surrogates = new HashMap<>();
    double[][] values =
        saved.outputs().stream()
            .map(output -> finite(output, Columns.range(asSaved, 0, count)))
            .toArray(double[][]::new);
    IntStream.range(0, names.size())
        .forEach(k -> surrogates.put(names.get(k), standIn(saved.outputs().get(k), values[k])));
    Conclusion conclusion =
        NextRuns.failureOf(scope, saved).orElse(Conclusion.NONE).withSurrogates(surrogates);
    KeptRuns kept = new KeptRuns(names.size());
    kept.add(new Runs(0, points, values), Optional.empty());
    MethodChoice methods = MethodChoice.of(scope);
    RunPlan plan = kept.plan(conclusion, count);
    List<Warning> warnings = new ArrayList<>(saved.warnings());
    extrapolation(asSaved).ifPresent(warnings::add);
    Outcome outcome =
        Analysis.ofGiven(
            scope,
            methods,
            plan,
            new GivenOutputs(names, Map.of(), warnings),
            "given",
            settings,
            started);
    Result old = outcome.result();
    Map<String, OutputResult> outputs = new LinkedHashMap<>(old.outputs());
    double exposure = exposure(asSaved);
    double[] unusual = offRidge.apply(asSaved);
    saved
        .outputs()
        .forEach(
            output ->
                outputs.computeIfPresent(
                    output.name(),
                    (name, found) -> widened(found, output, asSaved, unusual, exposure)));
    // Its surrogates are the saved ones, and are not saved again under distributions that they were
    // not fitted for.
    return new Outcome(
        outcome.study(),
        new Result(
            old.title(),
            old.seed(),
            old.confidence(),
            old.seconds(),
            new Result.Runs(0, 0, 0),
            outputs,
            old.series(),
            old.warnings()),
        outcome.failure(),
        Map.of(),
        outcome.providers(),
        outcome.runs(),
        outcome.failedRuns(),
        outcome.outputs(),
        Optional.empty(),
        outcome.command());
  }

  List<SpreadEffect> spreadEffects() {
    Result result = answer().result();
    SurrogateDraws.Points draws = new SurrogateDraws(scope).points(8 * DRAWS);
    List<Input> inputs = scope.inputs().varying();
    List<SpreadEffect> effects = new ArrayList<>();
    for (RestoredOutput output : saved.outputs()) {
      OutputResult found = result.output(output.name());
      Estimate now = map(found.variance(), variance -> Math.sqrt(Math.max(0, variance)));
      HalvedSpread halved = HalvedSpread.of(scope.inputs(), output.function(), draws);
      effects.addAll(
          Parallel.map(
              scope.workers(),
              inputs.size(),
              j -> {
                Estimate first =
                    found.indices().first().getOrDefault(inputs.get(j).name(), Estimate.UNDEFINED);
                Estimate ratio =
                    halved
                        .ratio(j)
                        .map(
                            own ->
                                Estimate.around(
                                    own.value(),
                                    Math.hypot(own.halfWidth(), first.halfWidth() / 2)))
                        .orElse(Estimate.UNDEFINED);
                return new SpreadEffect(
                    output.name(),
                    inputs.get(j).name(),
                    now,
                    product(now, ratio),
                    product(now, map(first, share -> Math.sqrt(Math.max(0, 1 - share)))));
              }));
    }
    return effects;
  }

  /** Turns columns of the changed inputs that vary into those that the surrogates take. */
  UnaryOperator<double[][]> savedColumns() {
    List<Input> now = scope.study().inputs();
    if (!now.stream()
        .map(Input::name)
        .toList()
        .equals(saved.inputs().stream().map(Input::name).toList())) {
      throw new InvalidStudyException(
          "the inputs must stay those of the saved study: "
              + Wording.list(saved.inputs().stream().map(Input::name).toList()));
    }
    List<UnaryOperator<double[]>> maps =
        IntStream.range(0, now.size())
            .mapToObj(j -> asSaved(now.get(j), saved.inputs().get(j)))
            .toList();
    return points -> {
      double[][] all = scope.inputs().withConstants(points);
      return saved
          .space()
          .withoutConstants(
              IntStream.range(0, all.length)
                  .mapToObj(j -> maps.get(j).apply(all[j]))
                  .toArray(double[][]::new));
    };
  }

  private static UnaryOperator<double[]> asSaved(Input now, Input saved) {
    List<String> key = List.of("inputs", now.name());
    if (!saved.varies() && !now.distribution().equals(saved.distribution())) {
      throw new InvalidStudyException(
          key,
          Wording.quoted(now.name())
              + " was constant in the runs, so the surrogate knows nothing of its effect; run a new study");
    } else if (now.categories().isEmpty() != saved.categories().isEmpty()
        || !saved.categories().containsAll(now.categories())) {
      throw new InvalidStudyException(
          key,
          "the surrogate knows "
              + Wording.quoted(now.name())
              + (saved.categories().isEmpty()
                  ? " as a number"
                  : " at " + Wording.list(saved.categories()) + " alone")
              + "; change the weights, or run a new study");
    }
    int[] positions = now.categories().stream().mapToInt(saved.categories()::indexOf).toArray();
    return positions.length == 0
        ? column -> column
        : column -> Arrays.stream(column).map(position -> positions[(int) position]).toArray();
  }

  /** A surrogate whose residuals at the stand-in runs have the size that its saved error tells. */
  private Surrogate standIn(RestoredOutput output, double[] values) {
    UnaryOperator<double[][]> columns = savedColumns();
    double residual = output.q2() < 1 ? Math.sqrt(1 - output.q2()) * output.deviation().get() : 0;
    // The widening allows for the rest; a residual past this would hide the answer as a poor fit.
    double shown = Math.min(residual, 0.25 * OutputScale.of(values).unit());
    double[] predictions =
        IntStream.range(0, values.length)
            .mapToDouble(i -> values[i] + ((Seeds.mix(i) & 1) == 0 ? shown : -shown))
            .toArray();
    return new StandIn(
        output.fitter(), points -> finite(output, columns.apply(points)), predictions);
  }

  private static double[] finite(RestoredOutput output, double[][] points) {
    double[] values = output.function().apply(points);
    if (!Arrays.stream(values).allMatch(value -> Math.abs(value) < LARGEST)) {
      throw new InvalidStudyException(
          "the saved surrogate of "
              + Wording.quoted(output.name())
              + " overflows under these distributions; keep them nearer to those of the runs, or run a new study");
    }
    return values;
  }

  /**
   * How much of the surrogate's root mean square error can reach the mean. Under the old
   * distribution the errors cancel; by Cauchy and Schwarz, a new one adds at most the root of its
   * χ² distance from that.
   */
  private double exposure(double[][] asSaved) {
    Study study = scope.study();
    if (!study.correlation().equals(before.study().correlation())) {
      return 1;
    }
    double moment = 1;
    List<Input> now = study.inputs();
    for (int j = 0, column = 0; j < now.size(); j++) {
      Input old = saved.inputs().get(j);
      if (old.varies()
          && !DistributionTables.toData(old.distribution())
              .equals(DistributionTables.toData(now.get(j).distribution()))) {
        Marginal from = saved.space().marginal(column);
        Marginal to = Marginal.of(now.get(j).distribution());
        if (from.isDiscrete() || to.isDiscrete() || before.isDependent()) {
          return 1;
        }
        moment *=
            Arrays.stream(asSaved[column])
                .map(x -> to.density(x) / from.density(x))
                .average()
                .orElseThrow();
      }
      column += old.varies() ? 1 : 0;
    }
    return moment < 5 ? Math.sqrt(Math.max(0, moment - 1) / 4) : 1;
  }

  private OutputResult widened(
      OutputResult found,
      RestoredOutput output,
      double[][] draws,
      double[] unusual,
      double exposure) {
    double[] bounds = output.bounds(draws, output.function().apply(draws), unusual);
    double within =
        Math.max(
            output.error(), 2 * Math.sqrt(Math.max(0, 1 - output.q2())) * output.deviation().get());
    // What lies beyond the runs is all on one side, but only that share of the draws is exposed to
    // it.
    double beyond =
        Arrays.stream(bounds).map(bound -> bound - output.error()).average().orElseThrow();
    double error =
        (exposure * within + (exposure > 0 ? beyond : 0)) / Math.sqrt(found.variance().value());
    OutputResult wide =
        error > 0 || Double.isNaN(output.error()) ? Widening.ofSurrogate(error).all(found) : found;
    return new OutputResult(
        wide.method(),
        wide.mean(),
        wide.variance(),
        output.q2(),
        wide.quantiles(),
        wide.exceedance(),
        wide.indices(),
        wide.details());
  }

  private Optional<Warning> extrapolation(double[][] draws) {
    Map<String, Double> shares = new LinkedHashMap<>();
    for (RunRange range : saved.outputs().stream().map(RestoredOutput::range).distinct().toList()) {
      for (int j = 0; j < draws.length; j++) {
        int input = j;
        Marginal old = saved.space().marginal(j);
        double share =
            (double)
                    Arrays.stream(draws[j])
                        .filter(x -> range.distance(input, x) > 0 || !old.canGive(x))
                        .count()
                / draws[j].length;
        if (share
            > NOTABLE
                + 2 * (old.cdf(Math.nextDown(range.low()[j])) + old.survival(range.high()[j]))) {
          shares.merge(Wording.quoted(saved.space().varying().get(j).name()), share, Math::max);
        }
      }
    }
    double unusual =
        (double) Arrays.stream(offRidge.apply(draws)).filter(distance -> distance > 0).count()
            / draws[0].length;
    if (unusual > NOTABLE) {
      shares.put("the combination of the correlated inputs", unusual);
    }
    return shares.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                "extrapolation",
                "the new distributions reach beyond the runs: "
                    + shares.entrySet().stream()
                        .limit(5)
                        .map(
                            share ->
                                String.format(
                                    Locale.ROOT,
                                    "%s lies outside their range %.0f%% of the time",
                                    share.getKey(),
                                    100 * share.getValue()))
                        .collect(Collectors.joining(", "))
                    + ". The intervals are wider for it, and only a guide; a new study would settle it"));
  }

  private static Estimate map(Estimate estimate, DoubleUnaryOperator monotone) {
    double one = monotone.applyAsDouble(estimate.low());
    double other = monotone.applyAsDouble(estimate.high());
    return new Estimate(
        monotone.applyAsDouble(estimate.value()), Math.min(one, other), Math.max(one, other));
  }

  private static Estimate product(Estimate one, Estimate other) {
    return new Estimate(
        one.value() * other.value(),
        one.low() * Math.max(0, other.low()),
        one.high() * other.high());
  }

  private record StandIn(String id, Function<double[][], double[]> function, double[] predictions)
      implements Surrogate, Predictor {
    @Override
    public Optional<Predictor> predictor() {
      return Optional.of(this);
    }

    @Override
    public Optional<double[]> outOfSamplePredictions() {
      return Optional.of(predictions);
    }

    @Override
    public double[] predict(double[][] points) {
      return function.apply(points);
    }

    @Override
    public Data save() {
      return Data.EMPTY;
    }
  }
}
