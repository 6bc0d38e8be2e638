package org.quadrille.surrogates.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.AutoCandidate;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Options;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Lazy;
import org.quadrille.numerics.work.Parallel;

/** Fits the baseline, and gives an output to a candidate where that predicts clearly better. */
record Contest(Setup setup, SurrogatePlan baseline, Training training, double[] weights) {
  /** A first fit that misses less of the variance has sharper indices than any integrated one. */
  private static final double GOOD_ENOUGH = 1e-4;

  /** From here on the baseline costs more than the search for a ridge, so candidates go first. */
  private static final int MANY_INPUTS = 24;

  /** A search is not begun that could reach under this share of the outputs that need it. */
  private static final double LEAST_REACH = 0.125;

  /** A candidate, for how many outputs it may be tried, and its trial on each. */
  private record Entry(AutoCandidate candidate, int affordable, List<OutputTrial> trials) {}

  List<Surrogate> winners() {
    // Most studies need no candidate, and then load none.
    Lazy<List<Entry>> entries = new Lazy<>(this::entries);
    int count = training.outputs().length;
    List<Optional<Surrogate>> settled =
        Parallel.map(
            setup.workers(),
            count,
            k ->
                setup.dimension() >= MANY_INPUTS ? unbeatable(entries.get(), k) : Optional.empty());
    int[] open = IntStream.range(0, count).filter(k -> settled.get(k).isEmpty()).toArray();
    Iterator<Surrogate> baselines =
        (open.length == 0 ? List.<Surrogate>of() : baseline.fit(only(open), weights)).iterator();
    List<Surrogate> first = settled.stream().map(fit -> fit.orElseGet(baselines::next)).toList();
    Surrogate[] best = first.toArray(Surrogate[]::new);
    if (Arrays.stream(open).anyMatch(k -> unexplained(best[k], k) > GOOD_ENOUGH)) {
      for (Entry entry : entries.get()) {
        challenge(entry, worst(entry, open, best), first, best);
      }
    }
    return List.of(best);
  }

  private List<Entry> entries() {
    return setup.providers().ids(SurrogateFitter.class, AutoCandidate.class).stream()
        .map(id -> setup.providers().get(SurrogateFitter.class, id))
        // A plug-in may have taken the id of a built-in candidate.
        .filter(AutoCandidate.class::isInstance)
        .map(fitter -> entry((AutoCandidate) fitter))
        .toList();
  }

  private Entry entry(AutoCandidate candidate) {
    try {
      Setup own = setup.withOptions(Options.of(candidate.descriptor(), Map.of()));
      return new Entry(
          candidate,
          candidate.affordableOutputs(own, training),
          IntStream.range(0, training.outputs().length)
              .mapToObj(k -> new OutputTrial(candidate, own, only(k), weights))
              .toList());
    } catch (InvalidStudyException cannotFit) {
      return new Entry(candidate, 0, List.of());
    }
  }

  private Optional<Surrogate> unbeatable(List<Entry> entries, int output) {
    for (Entry entry : entries) {
      if (entry.affordable() >= setup.outputs()) {
        OutputTrial trial = entry.trials().get(output);
        Optional<Surrogate> fit = entry.candidate().unbeatable(trial);
        if (fit.isPresent()) {
          return Optional.of(trial.completed(fit.get(), baseline.capabilities()));
        }
      }
    }
    return Optional.empty();
  }

  private void challenge(
      Entry entry, List<Integer> outputs, List<Surrogate> first, Surrogate[] best) {
    setup
        .workers()
        .forEach(
            outputs.size(),
            c -> {
              int k = outputs.get(c);
              OutputTrial trial = entry.trials().get(k);
              Optional<Surrogate> winner =
                  entry.candidate().challenge(trial, first.get(k), best[k]);
              winner.ifPresent(fit -> best[k] = trial.completed(fit, baseline.capabilities()));
            });
  }

  /** Outputs that failed in different runs are fitted apart, and share what is affordable. */
  private List<Integer> worst(Entry entry, int[] open, Surrogate[] best) {
    double goodEnough = Math.max(GOOD_ENOUGH, entry.candidate().goodEnough());
    double[] errors = new double[best.length];
    Arrays.stream(open).forEach(k -> errors[k] = unexplained(best[k], k));
    List<Integer> lacking =
        Arrays.stream(open)
            .filter(k -> errors[k] > goodEnough)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -errors[k]))
            .toList();
    double share = (double) entry.affordable() * best.length / setup.outputs();
    return share < LEAST_REACH * lacking.size()
        ? List.of()
        : lacking.subList(0, (int) Math.min(lacking.size(), Math.ceil(share)));
  }

  /** NaN for a fit of too few runs to validate it. */
  private double unexplained(Surrogate fit, int output) {
    return fit.outOfSamplePredictions()
        .map(
            predictions ->
                OutOfSample.of(training.outputs()[output], predictions, training.units())
                    .weighted(weights)
                    .unexplained())
        .orElse(Double.NaN);
  }

  private Training only(int... outputs) {
    double[][] values =
        Arrays.stream(outputs).mapToObj(k -> training.outputs()[k]).toArray(double[][]::new);
    return new Training(training.inputs(), values, training.units(), training.laterRuns());
  }
}
