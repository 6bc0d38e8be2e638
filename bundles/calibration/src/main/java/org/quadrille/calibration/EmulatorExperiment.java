package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.model.Runs;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Finds the posterior from few runs, by emulating the residuals. It spreads runs over the prior,
 * searches for the modes, refines the emulator on a widened posterior, and tests it on plain draws.
 */
final class EmulatorExperiment implements Experiment {
  /** The likelihood to this power gives a posterior that is about 1.7 times as wide. */
  private static final double WIDENING = 0.35;

  /** The search ends after this share of the budget, or after so many sets for each parameter. */
  private static final double SEARCH_SHARE = 0.45;

  private static final int SEARCH_PER_PARAMETER = 12;

  /** The share of each series that the search heeds at first. */
  private static final double FIRST_SHARE = 0.15;

  /** It ends sooner if the emulator's error is under this share of the best runs' residuals. */
  private static final double PREDICTABLE = 0.3;

  /** A larger budget is first tested after so many sets, and then after each doubling. */
  private static final int FIRST_TEST = 256;

  /** The kernel is learnt anew when the runs have grown by this factor. */
  private static final double GROWTH = 1.15;

  /**
   * The frame keeps this share of its earlier covariance, so that one poor survey cannot shrink it.
   */
  private static final double MEMORY = 0.3;

  private static final int PARTICLES = 300;

  private final Problem problem;
  private final ParameterSets sets;
  private final List<Confirmation.Forecast> forecasts = new ArrayList<>();
  private Ellipsoid frame;
  private Optional<Kernel> kernel = Optional.empty();
  private int learntAt;

  /** The runs in the last batch. */
  private long asked;

  private boolean adopted;
  private boolean searchIsOver;
  private int horizon = FIRST_TEST;

  EmulatorExperiment(Problem problem) {
    this.problem = problem;
    this.sets = new ParameterSets(problem);
    this.frame = Ellipsoid.unit(problem.dimension());
  }

  @Override
  public void tell(Runs runs) {
    sets.add(runs);
  }

  @Override
  public boolean adopt(Runs stored) {
    ParameterSets offered = new ParameterSets(problem);
    offered.add(stored);
    if (asked > 0 && offered.worked().isEmpty() && offered.failed().isEmpty()) {
      if (offered.size() == 0) {
        return false;
      }
      // The runs lack a new condition. Those that were asked for are offered after these.
      long needed = (long) stored.size() + offered.missing()[0].length;
      if (sets.size() == 0 && needed + asked > problem.context().remaining()) {
        throw tooSmall(
            "the stored runs count in it, and each of their sets of parameters needs a run under each of the %s conditions"
                .formatted(problem.conditions()),
            needed + asked,
            ", or start afresh in another out folder");
      } else if (needed > problem.context().remaining()) {
        return false;
      }
    }
    sets.add(stored);
    forecasts.clear();
    adopted = true;
    return true;
  }

  @Override
  public Optional<Batch> ask() {
    if (sets.size() > 0 || Observations.statesLengths(problem.context().study())) {
      problem.checkAxis();
    }
    Optional<Batch> batch = Problem.batch(next(), problem.context().remaining());
    asked = batch.map(Batch::size).orElse(0L);
    return batch;
  }

  private double[][] next() {
    OptionalInt wanted = problem.context().batch();
    double[][] missing = sets.missing();
    if (wanted.isPresent()) {
      int lacking = Math.max(0, wanted.getAsInt() - missing[0].length);
      double[][] further =
          problem.runs(
              lacking == 0 ? List.of() : suggested((lacking - 1) / problem.conditions() + 1));
      Arrays.setAll(further, j -> Rows.joined(missing[j], further[j]));
      return further;
    } else if (sets.size() == 0) {
      checkBudget();
    }
    double affordable =
        Math.min(EmulatedResponse.MOST_RUNS, problem.context().remaining() / problem.conditions());
    return missing[0].length > 0 ? missing : problem.runs(planned((int) affordable));
  }

  /**
   * A straight line needs one more set than parameters; twice that can find and test a posterior.
   */
  private void checkBudget() {
    int fewest = 2 * problem.dimension() + 6;
    int each = problem.conditions();
    if (problem.context().study().runs() < (long) fewest * each) {
      throw tooSmall(
          "these parameters need at least %s sets of values".formatted(fewest)
              + (each > 1 ? ", and each costs a run for each of the " + each + " conditions" : ""),
          (long) fewest * each,
          (each > 1 ? ", or let one run give all rows as a series" : "")
              + ". A formula needs no `runs`");
    }
  }

  private InvalidStudyException tooSmall(String reason, long needed, String otherwise) {
    return new InvalidStudyException(
        List.of("runs"),
        "`runs` = %s is too small: %s; raise `runs` to %s or more%s"
            .formatted(problem.context().study().runs(), reason, needed, otherwise));
  }

  private List<double[]> planned(int affordable) {
    int done = sets.size();
    while (done >= horizon && horizon < EmulatedResponse.MOST_RUNS && !isConfirmed()) {
      horizon *= 2;
    }
    int total = Math.min(horizon, done + affordable);
    int left = total - done;
    int d = problem.dimension();
    int opening = Math.max(d + 2, Math.min(opening(), total / 3));
    int tests = Math.max(3, Math.min(24, total / 8));
    if (left <= 0) {
      return List.of();
    } else if (done < opening || !canFit()) {
      return fresh(problem.spread(done, Math.min(left, Math.max(opening - done, d + 2))), left);
    } else if (left <= tests) {
      return tested(left);
    }
    int usual = Math.max(Math.max(2, Math.min(4, total / 16)), done / 10);
    int count =
        Math.min(
            left - tests,
            problem.context().setup().options().find(CalibrationQuestion.BATCH).orElse(usual));
    double searched =
        (done - opening)
            / Math.max(1, Math.min(SEARCH_SHARE * total, SEARCH_PER_PARAMETER * d) - opening);
    searchIsOver = searchIsOver || searched >= 1 || isPredictable();
    return searchIsOver ? refining(count) : searching(count, searched);
  }

  /** For runs that are made elsewhere: half of them plain draws, once the search is over. */
  private List<double[]> suggested(int count) {
    if (!canFit()) {
      return fresh(problem.spread(sets.size(), count), count);
    }
    double searched = (double) (sets.size() - opening()) / opening();
    if (searched < 1 && !isPredictable()) {
      return searching(count, Math.max(0, searched));
    }
    List<double[]> values = new ArrayList<>(refining((count + 1) / 2));
    values.addAll(count > 1 ? tested(count / 2) : List.of());
    return values;
  }

  /**
   * Whether the runs predict each other's residuals so well that there is nothing to search for.
   */
  private boolean isPredictable() {
    return EmulatedResponse.of(problem, sets, Optional.empty(), frame, 1).error() < PREDICTABLE;
  }

  /** So many sets are spread over the prior, if the budget allows. */
  private int opening() {
    return 4 * Math.max(3, problem.dimension());
  }

  private boolean canFit() {
    return sets.worked().size() >= problem.dimension() + 2;
  }

  /**
   * A model that runs in time drifts from the data as it goes, and its late part has false modes.
   * So the search heeds the start of each series first, and more of it as its progress nears 1.
   */
  private List<double[]> searching(int count, double progress) {
    EmulatedResponse model =
        EmulatedResponse.of(
            problem, sets, Optional.empty(), frame, Math.pow(FIRST_SHARE, 1 - 0.8 * progress));
    return chosen(model, Density.posterior(problem.priors(), model, model.cautious(), 1), count, 2);
  }

  private List<double[]> refining(int count) {
    EmulatedResponse model = fit();
    return chosen(model, widened(model), count, 1);
  }

  private List<double[]> chosen(EmulatedResponse model, Density density, int count, int peaks) {
    List<double[]> points =
        new NextSets(model, density, survey(model, density)).choose(count, peaks);
    return fresh(points.stream().map(problem.priors()::values).toList(), count);
  }

  private Density widened(EmulatedResponse model) {
    return Density.posterior(problem.priors(), model, model.likelihood(), WIDENING);
  }

  /** Plain draws from the posterior, whose residuals are noted before they are run. */
  private List<double[]> tested(int count) {
    EmulatedResponse model = fit();
    long seed = problem.seed(-sets.size());
    Mixture start = survey(model, widened(model)).mixture(seed);
    Density posterior = Density.posterior(problem.priors(), model, model.likelihood(), 1);
    double[][] draws =
        Particles.exact(posterior, start, Math.max(PARTICLES / 2, count), seed, problem.workers())
            .points();
    List<double[]> values =
        fresh(
            IntStream.of(Seeds.permutation(draws.length, seed))
                .mapToObj(i -> problem.priors().values(draws[i]))
                .toList(),
            count);
    forecasts.clear();
    for (double[] own : values) {
      forecasts.add(
          new Confirmation.Forecast(own, model.at(problem.priors().point(own)).residuals()));
    }
    return values;
  }

  /** At most so many of some sets that were not run. Discrete priors may have none left. */
  private List<double[]> fresh(List<double[]> values, int most) {
    Set<List<Double>> seen = new HashSet<>();
    return values.stream()
        .filter(own -> !sets.has(own) && seen.add(ParameterSets.key(own)))
        .limit(most)
        .toList();
  }

  private EmulatedResponse fit() {
    // Adopted runs come without the frame that led to them, which a few rounds find again.
    for (int round = 0; adopted && round < 3; round++) {
      EmulatedResponse model = EmulatedResponse.of(problem, sets, Optional.empty(), frame, 1);
      survey(model, widened(model));
    }
    boolean learns = adopted || sets.size() < 64 || sets.size() >= GROWTH * learntAt;
    EmulatedResponse model =
        EmulatedResponse.of(problem, sets, kernel.filter(known -> !learns), frame, 1);
    kernel = Optional.of(model.emulator().kernel());
    learntAt = learns ? sets.size() : learntAt;
    adopted = false;
    return model;
  }

  /** Surveys a density, and turns the frame to it. */
  private Survey survey(EmulatedResponse model, Density density) {
    Survey survey =
        Survey.of(problem, density, model.points(), PARTICLES, problem.seed(sets.size()));
    frame =
        Ellipsoid.of(Rows.of(survey.points(), own -> model.features(own.point())))
            .blended(frame, MEMORY);
    return survey;
  }

  private boolean isConfirmed() {
    return !forecasts.isEmpty()
        && Confirmation.ofForecasts(problem.likelihood(), sets, forecasts)
            < Confirmation.TOLERANCE / 2;
  }

  @Override
  public Conclusion conclude() {
    problem.checkAxis();
    if (!canFit()) {
      int each = problem.conditions();
      String under = each > 1 ? " under each of the " + each + " conditions" : "";
      String more =
          problem.context().remaining() >= each
              ? "the priors allow no others, so add values, or calibrate a continuous parameter too"
              : "make more runs, or raise `runs`";
      String fix =
          sets.failed().isEmpty()
              ? more
              : sets.failed().size()
                  + " failed, or gave no logarithm: fix the model, or narrow the priors";
      throw new InvalidStudyException(
          List.of(CalibrationQuestion.KEY),
          "only %s sets of parameters have a result%s, and %s are needed; %s"
              .formatted(sets.worked().size(), under, problem.dimension() + 2, fix));
    }
    learntAt = 0;
    EmulatedResponse model = fit();
    Findings found =
        Findings.of(
            problem,
            model,
            model.points(),
            posterior -> Confirmation.of(model, posterior, sets, forecasts));
    return CalibrationSection.conclusion(
        found, Predictions.emulated(model, found.posterior(), frame));
  }
}
