package org.quadrille.engine.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.answer.Correction;
import org.quadrille.engine.answer.Widening;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * How far a what-if's distributions are from those that the surrogates were fitted under.
 *
 * @param draws of the new distributions, with the columns that the surrogates take
 * @param offRidge how far each of them breaks the old correlation
 * @param exposure how much of a surrogate's root mean square error can reach the mean
 * @param isChanged whether any distribution or correlation is another
 * @param reweighting present if the saved runs can stand for the new distributions
 */
record ChangedInputs(
    SavedStudy saved,
    double[][] draws,
    double[] offRidge,
    double exposure,
    boolean isChanged,
    Optional<Reweighting> reweighting) {
  private static final int DRAWS = 2048;

  /** A change is worth a warning when it moves this much more probability beyond the runs. */
  private static final double NOTABLE = 0.01;

  /** From this exposure on, about a fifth of a standard deviation, no error is taken to cancel. */
  private static final double FAR = 0.1;

  /** The changed study, with each named input's values in their saved order, or a refusal. */
  static StudyBuilder aligned(Study changed, List<Input> saved) {
    List<String> names = saved.stream().map(Input::name).toList();
    if (!changed.inputs().stream().map(Input::name).toList().equals(names)) {
      throw new InvalidStudyException(
          "the inputs must stay those of the saved study: " + Wording.list(names));
    }
    StudyBuilder aligned = changed.toBuilder();
    for (int j = 0; j < saved.size(); j++) {
      Input now = changed.inputs().get(j);
      List<String> known = saved.get(j).categories();
      check(now, saved.get(j));
      if (!now.categories().equals(known)) {
        Marginal marginal = Marginal.of(now.distribution());
        List<Double> weights =
            known.stream().map(name -> marginal.density(now.categories().indexOf(name))).toList();
        aligned.replaceInput(now.name(), Distribution.categories(known, weights));
      }
    }
    return aligned;
  }

  private static void check(Input now, Input saved) {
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
  }

  /**
   * Compares a study's inputs with the saved ones.
   *
   * @param before the saved inputs, with their correlation
   */
  static ChangedInputs of(
      SavedStudy saved, Scope scope, InputSpace before, Function<double[][], double[]> offRidge) {
    double[][] draws = saved.columns(scope, new SurrogateDraws(scope).points(DRAWS).columns());
    List<Input> now =
        IntStream.range(0, saved.inputs().size())
            .filter(j -> saved.inputs().get(j).varies())
            .mapToObj(scope.study().inputs()::get)
            .toList();
    List<Input> old = saved.space().varying();
    int[] changed =
        IntStream.range(0, now.size())
            .filter(j -> !table(now.get(j)).equals(table(old.get(j))))
            .toArray();
    boolean sameCorrelation = scope.study().correlation().equals(before.study().correlation());
    // Under the old distribution the errors cancel; by Cauchy and Schwarz, a new one adds at most
    // the root of its χ² distance from that.
    Map<Integer, DoubleUnaryOperator> ratios = new LinkedHashMap<>();
    double moment = sameCorrelation ? 1 : Double.POSITIVE_INFINITY;
    for (int j : changed) {
      Marginal from = saved.space().marginal(j);
      Marginal to = Marginal.of(now.get(j).distribution());
      DoubleUnaryOperator ratio = x -> to.density(x) / from.density(x);
      ratios.put(j, ratio);
      moment *=
          from.isDiscrete() != to.isDiscrete() || before.isDependent()
              ? Double.POSITIVE_INFINITY
              : Arrays.stream(draws[j]).map(ratio).average().orElseThrow();
    }
    return new ChangedInputs(
        saved,
        draws,
        offRidge.apply(draws),
        moment < 5 ? Math.sqrt(Math.max(0, moment - 1) / 4) : 1,
        changed.length > 0 || !sameCorrelation,
        changed.length > 0 ? Reweighting.of(saved, ratios, moment) : Optional.empty());
  }

  private static Data table(Input input) {
    return DistributionTables.toData(input.distribution());
  }

  /** See {@link Baseline#moved}. */
  double moved() {
    return isChanged ? Math.max(Double.MIN_NORMAL, Math.min(1, exposure / FAR)) : 0;
  }

  /** Allows for a surrogate's errors that no longer cancel, and for its guesses beyond the runs. */
  Correction error(RestoredOutput output) {
    double[] bounds = output.bounds(draws, output.function().apply(draws), offRidge);
    double within =
        Math.max(output.error(), 2 * Math.sqrt(Math.max(0, 1 - output.q2())) * output.deviation());
    // What lies beyond the runs is all on one side, but only that share of the draws is exposed to
    // it.
    double beyond =
        Arrays.stream(bounds).map(bound -> bound - output.error()).average().orElseThrow();
    // Errors that are weighted for the new distributions are in the estimates' own intervals.
    double ofMean = reweighted(output).isPresent() ? 0 : exposure * within;
    double error = ofMean + (exposure > 0 ? beyond : 0);
    return draft -> {
      if (error != 0 && draft.result().variance().value() > 0) {
        Widening.ofSurrogate(error / Math.sqrt(draft.result().variance().value())).apply(draft);
      }
    };
  }

  /** An output's out-of-sample errors as a sample of the new distributions, if they can be. */
  Optional<OutOfSample> reweighted(RestoredOutput output) {
    return reweighting.flatMap(own -> own.of(saved.allOutputs().indexOf(output.name()), output));
  }

  /** The warning that the new distributions reach beyond the runs, if they do. */
  Optional<Warning> extrapolation() {
    Map<String, Double> shares = new LinkedHashMap<>();
    for (RunRange range : saved.ranges()) {
      for (int j = 0; j < draws.length; j++) {
        int input = j;
        Marginal old = saved.space().marginal(j);
        DoublePredicate outside = x -> range.distance(input, x) > 0 || !old.canGive(x);
        double share = (double) Arrays.stream(draws[j]).filter(outside).count() / DRAWS;
        double usual = old.cdf(Math.nextDown(range.low()[j])) + old.survival(range.high()[j]);
        if (share > NOTABLE + 2 * usual) {
          shares.merge(Wording.quoted(saved.space().name(j)), share, Math::max);
        }
      }
    }
    double unusual = (double) Arrays.stream(offRidge).filter(away -> away > 0).count() / DRAWS;
    if (unusual > NOTABLE) {
      shares.put("the combination of the correlated inputs", unusual);
    }
    if (shares.isEmpty()) {
      return Optional.empty();
    }
    List<String> where = new ArrayList<>();
    shares.forEach(
        (name, share) ->
            where.add(
                name + " lies outside their range " + Math.round(100 * share) + "% of the time"));
    return Optional.of(
        new Warning(
            "extrapolation",
            "the new distributions reach beyond the runs: "
                + String.join(", ", where.subList(0, Math.min(5, where.size())))
                + ". The intervals are wider for it, and only a guide; a new study would settle it"));
  }
}
