package org.quadrille.engine.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Selection;
import org.quadrille.engine.inputs.DeclaredValues;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Lazy;

/** Lays out a study's points for a budget. */
public final class Designer {
  private static final int REPLICATES = 8;
  private static final long HELD_OUT_STREAM = -1;
  private static final Selection SOBOL = Selection.of("sobol");

  /** In fewer dimensions, Sobol' points are as even as points can be. */
  private static final int LEAST_OPTIMISED_INPUTS = 3;

  /** In more, optimising would take seconds. */
  private static final int MOST_OPTIMISED_INPUTS = 128;

  private final Scope scope;
  private final MethodChoice methods;
  private final Chosen<Sampler> sampler;
  private final Optional<double[][]> nodes;
  private final boolean optimises;

  /** They serve every budget, and so each stage of a study with a tolerance. */
  private final Lazy<OptimisedPoints> optimised;

  /** A designer with the study's sampler. */
  public Designer(Scope scope, MethodChoice methods) {
    this(scope, methods, methods.steeringQuestion().isEmpty() && suitsOptimising(scope));
  }

  private Designer(Scope scope, MethodChoice methods, boolean optimises) {
    this.optimises = optimises;
    this.scope = scope;
    this.methods = methods;
    this.sampler = scope.choose(Sampler.class, scope.study().sampler().orElse(SOBOL));
    this.optimised =
        new Lazy<>(
            () -> new OptimisedPoints(drawn(dimension(), OptimisedPoints.POINTS, scope.seed(), 1)));
    this.nodes = methods.surrogate().nodes().or(this::rareValues);
  }

  /** An option of `sobol` asks for the sequence as published, which suits discrete inputs too. */
  private static boolean suitsOptimising(Scope scope) {
    Selection sampler = scope.study().sampler().orElse(SOBOL);
    int dimension = scope.inputs().varying().size();
    return (sampler.equals(SOBOL) || sampler.id().equals("adaptive"))
        && dimension >= LEAST_OPTIMISED_INPUTS
        && dimension <= MOST_OPTIMISED_INPUTS
        && IntStream.range(0, dimension).anyMatch(j -> !scope.inputs().marginal(j).isDiscrete());
  }

  /** This designer without its {@link OptimisedPoints}, if it has any. */
  public Optional<Designer> plain() {
    return optimises ? Optional.of(new Designer(scope, methods, false)) : Optional.empty();
  }

  /** Only a surrogate that integrates itself can use runs that are no part of the sample. */
  private Optional<double[][]> rareValues() {
    if (!methods.learnsFirst() || methods.steering(sampler).isPresent()) {
      return Optional.empty();
    }
    long runs =
        Math.min(
            scope.study().runs(),
            scope.study().tolerance().isPresent() ? 64 : methods.surrogate().trainingLimit());
    return DeclaredValues.rarePoints(scope.inputs(), runs, scope.seed())
        .filter(points -> arrange(scope.study().runs()).isEmpty());
  }

  /** The sampler's id. */
  public String samplerId() {
    return sampler.id();
  }

  /** The sampler. */
  public Chosen<Sampler> sampler() {
    return sampler;
  }

  /** How many points the surrogate has of its own. */
  public int nodeCount() {
    return nodes.map(points -> points[0].length).orElse(0);
  }

  /** The designs for a budget, or a refusal. */
  public Designs design(long budget) {
    long rest = budget - nodeCount();
    if (rest < 1) {
      throw new InvalidStudyException(
          List.of("runs"),
          "the surrogate `"
              + methods.fitter().id()
              + "` takes "
              + nodeCount()
              + " runs at points of its own, which leaves none of the "
              + budget
              + "; raise `runs` to at least "
              + (nodeCount() + 2));
    }
    Designs designs =
        arrange(rest)
            .or(() -> methods.learnsFirst() ? learnThenCorrect(rest) : Optional.empty())
            .orElseGet(() -> single(rest, REPLICATES));
    Design averaged = designs.heldOut.orElse(designs.main);
    methods.checkStrategy(averaged.layout(), averaged.size());
    boolean repeats =
        scope.isStochastic()
            && designs.main.layout().runsPerUnit() == 1
            && methods.surrogate().capabilities().contains(Capability.PREDICTION);
    return repeats
        ? new Designs(new RepeatingDesign(designs.main), designs.heldOut, designs.readers)
        : designs;
  }

  /** The pattern of the one analyser that needs the runs in a pattern of its own. */
  public Optional<Designs> arrange(long budget) {
    return methods.inPattern(scope, analyser -> arrange(analyser, budget));
  }

  private Optional<Designs> arrange(Chosen<SensitivityAnalyser> analyser, long budget) {
    SensitivityAnalyser.Points points =
        (dimension, size) -> sample(dimension, size, scope.seed(), REPLICATES);
    Optional<SensitivityAnalyser.Arrangement> arranged =
        analyser.provider().arrange(analyser.setup(), budget, points);
    if (arranged.isPresent() && arranged.get().design().size() > budget) {
      throw new StudyFailedException(
          scope.lease().describe(analyser.provider()) + " asked for more runs than the budget");
    }
    return arranged.map(
        own -> new Designs(own.design(), Optional.empty(), Map.of(analyser.id(), own.reader())));
  }

  /** The points of some designs, as runs without outputs. */
  public RunPlan bind(Designs designs) {
    return new RunPlan(
        nodes.map(this::nodeSet),
        runSet(designs.main, nodeCount()),
        designs.heldOut.map(design -> runSet(design, nodeCount() + designs.main.size())),
        designs.readers,
        designs.warnings(),
        Optional.empty());
  }

  private RunSet nodeSet(double[][] unit) {
    double[][] points = scope.inputs().fromUnitCube(Matrices.copy(unit));
    RunSet.Reader reader =
        (first, count) ->
            RunBlock.ofPoints(first, Columns.range(points, (int) first, (int) first + count));
    return new RunSet(
        0, nodeCount(), Layout.deterministic(1), dimension() + scope.outputs(), true, reader);
  }

  private Designs single(long budget, int replicates) {
    return new Designs(
        sample(dimension(), budget, scope.seed(), replicates), Optional.empty(), Map.of());
  }

  private Optional<Designs> learnThenCorrect(long budget) {
    int limit = methods.surrogate().trainingLimit();
    if (budget <= limit) {
      return Optional.of(single(budget, 1));
    }
    // A sampler's shape may not fit one of the two parts, though it fits the whole.
    // Points that ignore the seed would repeat themselves in the second part.
    long seed = Seeds.derive(scope.seed(), HELD_OUT_STREAM);
    return attempt(limit, scope.seed(), 1)
        .filter(main -> main.layout().hasIntervals())
        .map(main -> new Designs(main, attempt(budget - main.size(), seed, REPLICATES), Map.of()));
  }

  private Optional<Design> attempt(long budget, long seed, int replicates) {
    try {
      return Optional.of(sample(dimension(), budget, seed, replicates));
    } catch (InvalidStudyException doesNotFit) {
      return Optional.empty();
    }
  }

  /** A design of the study's sampler. */
  public Design sample(int dimension, long budget, long seed, int replicates) {
    Design design = drawn(dimension, budget, seed, replicates);
    return optimises && replicates == 1 && seed == scope.seed() && dimension == dimension()
        ? optimised.get().startOf(design)
        : design;
  }

  private Design drawn(int dimension, long budget, long seed, int replicates) {
    Options options = sampler.setup().options();
    Design design =
        sampler
            .provider()
            .design(new Sampler.Request(dimension, budget, seed, replicates, options));
    if (design.size() < 1 || design.size() > budget) {
      throw new StudyFailedException(
          scope.lease().describe(sampler.provider())
              + " gave "
              + design.size()
              + " points for a budget of "
              + budget);
    }
    return design;
  }

  private RunSet runSet(Design design, long offset) {
    return new RunSet(
        offset,
        design.size(),
        design.layout(),
        dimension() + scope.outputs(),
        true,
        (first, count) -> {
          double[][] points = design.points(first, count);
          if (points.length != dimension() || !inside(points, count)) {
            throw new StudyFailedException(
                scope.lease().describe(sampler.provider())
                    + " gave points that are not in the open unit cube");
          }
          return RunBlock.ofPoints(offset + first, scope.inputs().fromDesign(points, design));
        });
  }

  /** u(1 - u) is positive just where u is inside, and its least over the columns runs in SIMD. */
  private static boolean inside(double[][] points, int count) {
    double[] least = new double[count];
    Arrays.fill(least, 1);
    for (double[] column : points) {
      if (column.length != count) {
        return false;
      }
      for (int i = 0; i < count; i++) {
        least[i] = Math.min(least[i], column[i] * (1 - column[i]));
      }
    }
    for (double product : least) {
      if (!(product > 0)) {
        return false;
      }
    }
    return true;
  }

  private int dimension() {
    return scope.inputs().varying().size();
  }

  /** The points of a {@link RunPlan}, after the nodes. */
  public record Designs(
      Design main, Optional<Design> heldOut, Map<String, Supplier<Accumulator<Indices>>> readers) {
    /** Whether a larger budget starts with these same points. */
    public boolean isExtensible() {
      return main.isExtensible() && heldOut.map(Design::isExtensible).orElse(true);
    }

    /** What the sampler has to say of the design that ends the budget. */
    public List<Warning> warnings() {
      return heldOut.orElse(main).warnings();
    }
  }
}
