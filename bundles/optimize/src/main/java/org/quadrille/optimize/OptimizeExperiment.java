package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.model.Runs;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.reliability.active.FittedLimits;
import org.quadrille.reliability.active.Repeats;

/**
 * Opens with runs all over the bounds. Each round then solves the problem on optimistic bounds, and
 * runs the model at that design. The last runs check the design that is to be chosen.
 */
final class OptimizeExperiment implements Experiment {
  private static final int POINTS = 1024;
  private static final double TOLERANCE = 2e-3;

  /** The runs that a search needs beyond one for each input. */
  private static final int LEAST_RUNS = 10;

  /** The whole of the bounds is searched again when the runs have grown by this factor. */
  private static final double GROWTH = 1.2;

  /** So many runs of a batch share a design. */
  private static final int AT_ONE_DESIGN = 4;

  /** How many standard errors worse than expected each design of a batch takes things to be. */
  private static final double[] SEARCHING = {-1, -2, 0};

  private static final double[] CHECKING = {1};
  private static final double[] SUGGESTING = {1, 1, -1};

  /** The opening's points lie so much further out than the inputs' own. */
  private static final double WIDER = 1.5;

  private final Problem problem;
  private final ExperimentContext context;
  private final List<Runs> told = new ArrayList<>();
  private Optional<Processes> processes = Optional.empty();
  private Optional<double[]> incumbent = Optional.empty();
  private double[] offsets;
  private int size;
  private int searchedAt;
  private boolean checking;

  private OptimizeExperiment(Problem problem) {
    this.problem = problem;
    this.context = problem.context();
    this.offsets = new double[problem.constraints().size()];
  }

  static Experiment start(Problem problem) {
    ExperimentContext context = problem.context();
    int least = context.setup().dimension() + LEAST_RUNS;
    if (context.remaining() > 0 && context.batch().isEmpty() && context.study().runs() < least) {
      throw new InvalidStudyException(
          List.of("runs"),
          "`[optimize]` needs at least "
              + least
              + " runs here, and about "
              + 3 * least
              + " to be sharp; raise `runs`");
    }
    return new OptimizeExperiment(problem);
  }

  @Override
  public Optional<Batch> ask() {
    int remaining =
        (int) Math.min(context.remaining(), context.batch().orElse(FittedLimits.MOST_RUNS - size));
    if (remaining < 1) {
      return Optional.empty();
    }
    int count =
        Math.min(
            remaining,
            context
                .batch()
                .orElse(
                    context
                        .setup()
                        .options()
                        .find(OptimizeQuestion.BATCH)
                        .orElse(Math.max(2, size / 12))));
    if (size < openingSize()) {
      return batch(opening(Math.min(remaining, Math.max(count, openingSize() - size))));
    }
    boolean checks = context.batch().isPresent() || remaining - count / 2 <= checkSize();
    boolean afresh = incumbent.isEmpty() || (!checking && (checks || size >= GROWTH * searchedAt));
    checking = checks;
    processes =
        Processes.of(
            problem,
            runs(),
            processes,
            afresh ? FittedLimits.Learning.AFRESH : FittedLimits.Learning.ONWARDS);
    return processes.isEmpty()
        ? batch(opening(count))
        : batch(chosen(processes.get(), afresh, count));
  }

  private List<double[]> chosen(Processes fitted, boolean anywhere, int count) {
    double[] shifts = context.batch().isPresent() ? SUGGESTING : checking ? CHECKING : SEARCHING;
    if (anywhere && checking && !context.study().measurements().isEmpty()) {
      Solution expected = search(fitted, 0).from(start());
      offsets = Assessment.of(fitted, expected.design()).measuredOffsets(expected, offsets);
    }
    List<double[]> points = new ArrayList<>();
    int designs = Math.min(shifts.length, (count + AT_ONE_DESIGN - 1) / AT_ONE_DESIGN);
    double[] start = start();
    for (int k = 0; k < designs; ) {
      int same = k < designs - 1 && shifts[k + 1] == shifts[k] ? 2 : 1;
      Search search = search(fitted, shifts[k]);
      double[] design =
          (anywhere
                  ? search.anywhere(start, Seeds.derive(problem.seed(), size))
                  : search.from(start))
              .design();
      incumbent = k == 0 ? Optional.of(design) : incumbent;
      k += same;
      points.addAll(
          RunsAtDesign.at(
              search,
              design,
              search.caution().shift() > 0,
              size + points.size(),
              count * k / designs - points.size()));
    }
    searchedAt = anywhere ? size : searchedAt;
    return points;
  }

  private Search search(Processes fitted, double shift) {
    return new Search(fitted, new LocalProblem.Caution(shift, offsets, POINTS), TOLERANCE);
  }

  /**
   * Without a design of its own, that of the last run: stored runs end where they had checked one.
   */
  private double[] start() {
    return incumbent.orElseGet(
        () ->
            problem.nearest(
                Vectors.pick(Matrices.transpose(runs().inputs())[size - 1], problem.columns())));
  }

  private int budget() {
    return (int) Math.min(FittedLimits.MOST_RUNS, context.study().runs());
  }

  private int openingSize() {
    int dimension = context.setup().dimension();
    int repeats = context.study().isStochastic() ? 2 * Repeats.IN_OPENING : 0;
    return Math.min(
        budget() / 2,
        Math.max(budget() / 8, Math.max(10, dimension + Math.min(dimension + 2, 20))) + repeats);
  }

  private int checkSize() {
    return Math.min(
        budget() * 2 / 5, Math.max(budget() * 3 / 10, 12 + context.setup().dimension()));
  }

  /**
   * Today's design, and then even ones. A model may be undefined where the design alone is ruled
   * out.
   */
  private List<double[]> opening(int count) {
    int dimension = context.setup().dimension();
    int all = size + count;
    double[][] spread = problem.evenPoints(problem.variables().size(), 32 * all, problem.seed());
    List<double[]> designs =
        Stream.concat(
                Stream.of(problem.nearest(problem.today())),
                Arrays.stream(Matrices.transpose(spread)).map(problem::design))
            .sorted(Comparator.comparing(design -> !problem.admits(design)))
            .toList()
            .subList(size, all);
    // The first coordinates are the designs'.
    double[][] scores = problem.normalPoints(problem.variables().size() + dimension, all);
    double[][] points = new double[dimension][];
    Arrays.setAll(
        points,
        j ->
            Vectors.times(
                WIDER, Arrays.copyOfRange(scores[problem.variables().size() + j], size, all)));
    return List.of(
        Matrices.transpose(
            problem.placed(
                context.fromStandardNormal(points),
                Matrices.transpose(designs.toArray(double[][]::new)))));
  }

  /** Without noise, a point that has been run tells nothing more. */
  private Optional<Batch> batch(List<double[]> points) {
    boolean noisy =
        context.study().isStochastic()
            && processes
                .map(own -> own.fits().values().stream().anyMatch(FittedLimits::isNoisy))
                .orElse(true);
    if (noisy) {
      return Optional.of(
          Batch.at(Repeats.among(Matrices.transpose(points.toArray(double[][]::new)), told)));
    }
    Set<List<Double>> made = new HashSet<>();
    told.forEach(
        runs ->
            Arrays.stream(Matrices.transpose(runs.inputs()))
                .forEach(run -> made.add(Arrays.stream(run).boxed().toList())));
    Predicate<double[]> isNew = point -> made.add(Arrays.stream(point).boxed().toList());
    List<double[]> fresh = points.stream().filter(isNew).toList();
    List<double[]> asked =
        fresh.isEmpty() ? opening(points.size()).stream().filter(isNew).toList() : fresh;
    return asked.isEmpty()
        ? Optional.empty()
        : Optional.of(Batch.at(Matrices.transpose(asked.toArray(double[][]::new))));
  }

  @Override
  public void tell(Runs runs) {
    told.add(problem.responses().of(runs));
    size += runs.size();
  }

  @Override
  public boolean adopt(Runs stored) {
    tell(stored);
    incumbent = Optional.empty();
    return true;
  }

  @Override
  public Conclusion conclude() {
    Processes fitted =
        Processes.of(problem, runs(), processes, FittedLimits.Learning.AFRESH)
            .orElseThrow(
                () ->
                    new StudyFailedException(
                        "too few of the "
                            + size
                            + " runs gave a number for each output of `[optimize]`; see why they failed, or narrow the bounds"));
    double[] start =
        checking && incumbent.isPresent()
            ? incumbent.get()
            : search(fitted, 1).anywhere(start(), problem.seed()).design();
    return OptimizeSection.conclusion(Choice.of(fitted, start, offsets));
  }

  private Runs runs() {
    return new Runs(
        0,
        Matrices.stack(told.stream().map(Runs::inputs).toList()),
        Matrices.stack(told.stream().map(Runs::outputs).toList()));
  }
}
