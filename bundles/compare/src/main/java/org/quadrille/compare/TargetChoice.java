package org.quadrille.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.compare.Comparison;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.formats.text.Wording;

/** Settles what is measured, and against what. */
record TargetChoice(
    Quadrille quadrille, RunSettings settings, Comparison comparison, Schedule schedule) {
  /** At plain Monte Carlo's rate, this many times the runs leave a sixteenth of the error. */
  private static final long LARGER = 256;

  private static final long LEAST_REFERENCE_RUNS = 1 << 18;
  private static final int USUAL_TEST_RUNS = 8192;

  /** Settles what is measured. It runs the model, last of all, if no truth was given. */
  Targets targets() {
    Study study = comparison.study();
    List<String> chosen = chosenOutputs(schedule.outputs());
    Optional<Truth> known = known(study, chosen);
    boolean asked = !comparison.quantities().isEmpty() || !comparison.truth().isEmpty();
    List<Quantity> wanted =
        names(known).stream().distinct().map(name -> Quantity.named(name, study)).toList();
    Optional<TestRuns> tests =
        wanted.stream().anyMatch(Quantity::isPrediction)
            ? Optional.of(new TestRuns(quadrille, settings, study, schedule, testRuns()))
            : Optional.empty();
    boolean runsReference = known.isEmpty() && !wanted.stream().allMatch(Quantity::isPrediction);
    Truth truth =
        runsReference
            ? reference(wanted)
            : known.orElseGet(() -> new Truth("test runs that no method saw", Map.of()));
    List<Targets.Target> targets = new ArrayList<>();
    for (String output : chosen) {
      for (Quantity quantity : wanted) {
        if (quantity.isPrediction()) {
          targets.add(new Targets.Target(output, quantity, List.of(Estimate.exact(0)), false));
          continue;
        }
        Optional<List<Estimate>> found =
            quantity.among(truth.outputs().getOrDefault(output, Map.of()));
        boolean relative = comparison.relative() && (asked || !quantity.isIndex());
        if (found.isPresent()) {
          targets.add(new Targets.Target(output, quantity, found.get(), relative));
        } else if (asked
            && known.isPresent()
            && (!comparison.outputs().isEmpty() || truth.outputs().containsKey(output))) {
          throw new InvalidStudyException(
              "there is no `"
                  + quantity.name()
                  + "` of `"
                  + output
                  + "` in "
                  + truth.source()
                  + "; add it, or measure something else");
        }
      }
    }
    return Targets.checked(truth.source(), targets, tests, runsReference);
  }

  private List<String> names(Optional<Truth> known) {
    if (!comparison.quantities().isEmpty()) {
      return comparison.quantities();
    } else if (!comparison.truth().isEmpty()) {
      return known.orElseThrow().outputs().values().stream()
          .flatMap(numbers -> numbers.keySet().stream())
          .toList();
    }
    return schedule.givesIndices()
        ? List.of(Quantity.MEAN, Quantity.INDICES)
        : List.of(Quantity.MEAN);
  }

  private long testRuns() {
    if (schedule.cells().stream()
        .allMatch(cell -> cell.plan().methods().surrogate().equals("none"))) {
      throw new InvalidStudyException(
          "none of these methods has a surrogate that could predict; add one, as in --method pce");
    } else if (comparison.testRuns().isEmpty() && !schedule.cheap()) {
      throw new InvalidStudyException(
          "predictions are measured on further runs of this model; allow them with `--test-runs N`");
    }
    return comparison.testRuns().orElse(USUAL_TEST_RUNS);
  }

  private List<String> chosenOutputs(List<String> all) {
    List<String> outputs = comparison.outputs();
    for (String output : outputs) {
      if (!all.contains(output)) {
        throw new InvalidStudyException(
            "--output "
                + output
                + ": the model has no such output; it has "
                + Wording.firstFew(all, 10));
      }
    }
    return outputs.isEmpty() ? all : outputs.stream().distinct().toList();
  }

  private Optional<Truth> known(Study study, List<String> chosen) {
    Optional<Path> file = comparison.reference();
    Map<String, Double> values = comparison.truth();
    if (Stream.of(!values.isEmpty(), file.isPresent(), comparison.referenceRuns().isPresent())
            .filter(given -> given)
            .count()
        > 1) {
      throw new InvalidStudyException(
          "give only one of `--truth`, `--reference` and `--reference-runs`");
    } else if (file.isPresent()) {
      return file.map(Truth::read);
    } else if (!values.isEmpty() && chosen.size() > 1) {
      throw new InvalidStudyException(
          "`--truth` is for one output, and there are "
              + chosen.size()
              + "; name one with `--output`");
    }
    return values.isEmpty()
        ? Optional.empty()
        : Optional.of(Truth.given(values, chosen.get(0), study));
  }

  /**
   * The default methods are the more exact on a smooth model, and pick-freeze on a rough one, where
   * a surrogate's indices would also flatter the methods that share its faults.
   */
  private Truth reference(List<Quantity> wanted) {
    OptionalLong runs = comparison.referenceRuns();
    if (runs.isEmpty() && !schedule.cheap()) {
      throw new InvalidStudyException(
          "`compare` will make "
              + schedule.runs()
              + " runs of this model, and needs a truth as well; give it with `--truth` or `--reference`, or allow a much larger run with `--reference-runs N`");
    } else if (runs.stream()
        .anyMatch(given -> given <= schedule.largestBudget() || given > Study.MAX_RUNS)) {
      throw new InvalidStudyException(
          "`--reference-runs` must be above the largest budget, "
              + schedule.largestBudget()
              + ", and at most 2^31");
    }
    long budget =
        runs.orElse(
            Math.min(
                Study.MAX_RUNS, Math.max(LEAST_REFERENCE_RUNS, LARGER * schedule.largestBudget())));
    boolean indices = wanted.stream().anyMatch(Quantity::isIndex);
    StudyBuilder large =
        comparison.study().toBuilder()
            .seed(schedule.firstSeed() - 1)
            .tolerance(null)
            .sampler(null)
            .surrogate(null)
            .strategy(null);
    List<Result> results = new ArrayList<>();
    large
        .runs(indices ? budget - budget / 2 : budget)
        .sensitivity(indices ? null : Selection.of("none"));
    results.add(quadrille.run(large.build(), settings));
    if (indices) {
      try {
        results.add(
            quadrille.run(
                large.runs(budget / 2).sensitivity(Selection.of("pick-freeze")).build(), settings));
      } catch (InvalidStudyException tooFew) {
        settings
            .notes()
            .accept("The reference's indices come from a surrogate alone: " + tooFew.getMessage());
      }
    }
    long made = results.stream().mapToLong(result -> result.runs().used()).sum();
    return Truth.of("a reference of " + Wording.count(made, "run"), results);
  }
}
