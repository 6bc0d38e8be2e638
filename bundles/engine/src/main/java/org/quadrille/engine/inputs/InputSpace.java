package org.quadrille.engine.inputs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Design;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.engine.registry.Lease;
import org.quadrille.formats.study.JointValues;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.integration.JointDistribution;
import org.quadrille.numerics.integration.Quantiles;
import org.quadrille.numerics.joint.BlockDistribution;
import org.quadrille.numerics.joint.CopulaBlock;
import org.quadrille.numerics.joint.DependentBlock;
import org.quadrille.numerics.joint.RowBlock;
import org.quadrille.numerics.linear.Vectors;

/** A study's inputs, split into those that vary, which methods see, and the constants. */
public final class InputSpace {
  private final Study study;
  private final int[] positions;
  private final List<Input> varying;
  private final List<Marginal> marginals;

  private final List<CopulaBlock> correlated;
  private final List<DependentBlock> dependent;
  private final JointDistribution joint;
  private final Map<Marginal, double[]> evenQuantiles = new ConcurrentHashMap<>();

  private InputSpace(
      Study study,
      int[] positions,
      List<Marginal> marginals,
      List<CopulaBlock> correlated,
      List<? extends DependentBlock> dependent) {
    this.study = study;
    this.positions = positions;
    this.varying = Arrays.stream(positions).mapToObj(study.inputs()::get).toList();
    this.marginals = marginals;
    this.correlated = correlated;
    this.dependent = List.copyOf(dependent);
    JointDistribution independent = JointDistribution.independent(varying);
    this.joint =
        dependent.isEmpty() ? independent : new BlockDistribution(independent, this.dependent);
  }

  /** The inputs of a study, with its correlations. */
  public static InputSpace of(Study study, Lease lease) {
    return correlated(independent(study), lease);
  }

  /**
   * Another study's inputs, with the same columns as these: one that it holds constant is still
   * among those that vary.
   */
  public InputSpace under(Study other, Lease lease) {
    return correlated(independent(other, positions), lease);
  }

  private static InputSpace correlated(InputSpace space, Lease lease) {
    Study study = space.study;
    List<CopulaBlock> blocks =
        CorrelatedInputs.blocks(study, space.varying, space.marginals, lease);
    List<DependentBlock> all = new ArrayList<>(blocks);
    all.addAll(JointRows.blocks(space.varying, blocks));
    return all.isEmpty()
        ? space
        : new InputSpace(study, space.positions, space.marginals, blocks, all);
  }

  /** The inputs of a study, as if they had no correlation. */
  public static InputSpace independent(Study study) {
    List<Input> all = study.inputs();
    int[] positions = IntStream.range(0, all.size()).filter(j -> all.get(j).varies()).toArray();
    if (positions.length == 0) {
      throw new InvalidStudyException(
          List.of("inputs"),
          "every input is constant, so nothing is uncertain; give one a distribution");
    }
    return independent(study, positions);
  }

  private static InputSpace independent(Study study, int[] positions) {
    List<Input> all = study.inputs();
    Map<Distribution, Marginal> shared = new HashMap<>();
    return new InputSpace(
        study,
        positions,
        Arrays.stream(positions)
            .mapToObj(all::get)
            .map(input -> shared.computeIfAbsent(input.distribution(), key -> marginalOf(input)))
            .toList(),
        List.of(),
        List.of());
  }

  /** These inputs, of which some are drawn as a table's rows. */
  public InputSpace withRows(List<RowBlock> blocks) {
    return blocks.isEmpty() ? this : new InputSpace(study, positions, marginals, List.of(), blocks);
  }

  /** Their joint distribution, as quick to draw from as a surrogate needs. */
  public JointDistribution joint() {
    return joint;
  }

  /** The largest {@link CopulaBlock#doubtOfTies} of its correlated inputs. */
  public double doubtOfTies() {
    return correlated.stream().mapToDouble(CopulaBlock::doubtOfTies).reduce(1, Math::max);
  }

  /** Whether any input depends on another. */
  public boolean isDependent() {
    return dependent.stream().anyMatch(block -> block.inputs().size() > 1);
  }

  /** Whether some inputs are drawn as a table's rows, which have no tail past the last of them. */
  public boolean hasRows() {
    return dependent.size() > correlated.size();
  }

  /** Whether those are rows of runs, which the study does not hold as it does joint inputs'. */
  public boolean hasTableRows() {
    return dependent.stream().anyMatch(block -> block instanceof RowBlock && !isJoint(block));
  }

  private boolean isJoint(DependentBlock block) {
    return varying.get(block.inputs().get(0)).distribution() instanceof JointValues;
  }

  /** Whether an input takes a table's own values, and not its distribution's. */
  public boolean isDrawnFromRows(int input) {
    return hasRows() && dependent.stream().anyMatch(block -> block.inputs().contains(input));
  }

  /** The inputs that depend on each other, by name. */
  public List<List<String>> dependentNames() {
    return dependent.stream()
        .filter(block -> block.inputs().size() > 1)
        .map(block -> block.inputs().stream().map(this::name).toList())
        .toList();
  }

  /** The study whose inputs these are. */
  public Study study() {
    return study;
  }

  /** The inputs that vary. */
  public List<Input> varying() {
    return varying;
  }

  /** The name of an input that varies. */
  public String name(int input) {
    return varying.get(input).name();
  }

  /** The distribution of an input that varies. */
  public Marginal marginal(int input) {
    return marginals.get(input);
  }

  /** The groups that hold an input that varies, as positions among those. */
  public Map<String, List<Integer>> groups() {
    Map<String, Integer> byName = new HashMap<>();
    varying.forEach(input -> byName.put(input.name(), byName.size()));
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (Map.Entry<String, List<String>> group : study.groups().entrySet()) {
      groups.put(
          group.getKey(),
          group.getValue().stream().map(byName::get).filter(Objects::nonNull).sorted().toList());
    }
    groups.values().removeIf(List::isEmpty);
    return Collections.unmodifiableMap(groups);
  }

  /** Turns points of the unit cube into the inputs' own values, in place. */
  public double[][] fromUnitCube(double[][] points) {
    return fromUnitCube(points, false);
  }

  private double[][] fromUnitCube(double[][] points, boolean repeats) {
    BitSet done = new BitSet();
    for (DependentBlock block : dependent) {
      double[][] own = BlockDistribution.own(block, points);
      BlockDistribution.put(
          block,
          block instanceof CopulaBlock joined
              ? mapped(
                  joined.copula().correlate(StandardNormal.quantiles(own)),
                  member -> marginal(block.inputs().get(member))::atScore)
              : block.points(own),
          points);
      block.inputs().forEach(done::set);
    }
    for (int j = done.nextClearBit(0); j < points.length; j = done.nextClearBit(j + 1)) {
      if (repeats && !(varying.get(j).distribution() instanceof Distribution.Uniform)) {
        quantilesOfRepeats(marginal(j), points[j]);
      } else {
        marginal(j).quantiles(points[j]);
      }
    }
    return points;
  }

  private static double[][] mapped(double[][] columns, IntFunction<DoubleUnaryOperator> maps) {
    double[][] mapped = new double[columns.length][];
    Arrays.setAll(mapped, j -> Arrays.stream(columns[j]).map(maps.apply(j)).toArray());
    return mapped;
  }

  /** The normal scores of the inputs themselves, at points of the standard normal space. */
  public double[][] correlate(double[][] points) {
    double[][] scores = points.clone();
    for (DependentBlock block : dependent) {
      if (block instanceof CopulaBlock joined) {
        BlockDistribution.put(
            block, joined.copula().correlate(BlockDistribution.own(block, points)), scores);
      } else if (block instanceof RowBlock rows && isJoint(block)) {
        BlockDistribution.put(block, rows.scores(BlockDistribution.own(block, points)), scores);
      }
    }
    return scores;
  }

  /** The same for some points of a design. */
  public double[][] fromDesign(double[][] points, Design design) {
    for (int j = 0; !design.layout().hasIntervals() && j < points.length; j++) {
      double[] column = points[j];
      if (!(marginals.get(j).density(marginals.get(j).low()) > 0) || isDependent()) {
        // An unscrambled sequence starts in a corner, which would be an outlier in a fading tail.
        double least = 0.5 / (double) Long.highestOneBit(2 * design.size() - 1);
        Arrays.setAll(column, i -> Math.max(least, column[i]));
      }
    }
    return fromUnitCube(points, design.layout().runsPerUnit() > 2);
  }

  /** An input's quantiles at evenly spaced probabilities. */
  public double[] evenQuantiles(int input) {
    return evenQuantiles.computeIfAbsent(
        marginals.get(input),
        marginal ->
            IntStream.range(0, 200).mapToDouble(k -> marginal.quantile((k + 0.5) / 200)).toArray());
  }

  /** The one point at which each input that varies has its median. */
  public double[][] medians() {
    return marginals.stream()
        .map(marginal -> new double[] {marginal.quantile(0.5)})
        .toArray(double[][]::new);
  }

  /** The inputs' values at points of the standard normal space. */
  public double[][] fromStandardNormal(double[][] points) {
    return mapped(correlate(points), j -> marginal(j)::atScore);
  }

  /** The points of the standard normal space at which the inputs have these values. */
  public double[][] toStandardNormal(double[][] values) {
    double[][] scores = mapped(values, j -> marginal(j)::score);
    correlated.forEach(
        block ->
            BlockDistribution.put(
                block, block.copula().decorrelate(BlockDistribution.own(block, scores)), scores));
    return scores;
  }

  /** As {@link #fromStandardNormal}, by tables that are quick and right to six digits. */
  public UnaryOperator<double[][]> quickFromStandardNormal() {
    List<UnaryOperator<double[]>> tables = Quantiles.atScores(marginals);
    return points -> {
      double[][] scores = correlate(points);
      Arrays.setAll(scores, j -> tables.get(j).apply(scores[j]));
      return scores;
    };
  }

  /** Whether the study could give this point, which has a value for each of its inputs. */
  public boolean canGive(double[] point) {
    for (int j = 0, next = 0; j < point.length; j++) {
      boolean possible =
          study.inputs().get(j).distribution() instanceof Distribution.Constant constant
              ? point[j] == constant.value()
              : marginals.get(next++).canGive(point[j]);
      if (!possible) {
        return false;
      }
    }
    return true;
  }

  /** The columns of all inputs, from those of the inputs that vary. */
  public double[][] withConstants(double[][] points) {
    if (positions.length == study.inputs().size()) {
      return points;
    }
    double[][] all = new double[study.inputs().size()][];
    for (int k = 0; k < positions.length; k++) {
      all[positions[k]] = points[k];
    }
    for (int j = 0; j < all.length; j++) {
      if (all[j] == null
          && study.inputs().get(j).distribution() instanceof Distribution.Constant constant) {
        all[j] = Vectors.filled(points[0].length, constant.value());
      }
    }
    return all;
  }

  /** The columns of the inputs that vary, from those of all. */
  public double[][] withoutConstants(double[][] all) {
    return Arrays.stream(positions).mapToObj(j -> all[j]).toArray(double[][]::new);
  }

  /** The runs of an analyser's pattern often take turns between two values of an input. */
  private static void quantilesOfRepeats(Marginal marginal, double[] column) {
    double[] distinct = new double[column.length];
    int[] places = new int[column.length];
    int count = 0;
    for (int i = 0; i < column.length; i++) {
      if (count > 0 && column[i] == distinct[count - 1]) {
        places[i] = count - 1;
      } else if (count > 1 && column[i] == distinct[count - 2]) {
        places[i] = count - 2;
      } else {
        places[i] = count;
        distinct[count++] = column[i];
      }
    }
    double[] values = Arrays.copyOf(distinct, count);
    marginal.quantiles(values);
    for (int i = 0; i < column.length; i++) {
      column[i] = values[places[i]];
    }
  }

  /** An input's distribution, or a refusal that names it. */
  public static Marginal marginalOf(Input input) {
    try {
      return Marginal.of(input.distribution());
    } catch (InvalidStudyException wrong) {
      throw new InvalidStudyException(
          Stream.concat(Stream.of("inputs", input.name()), wrong.key().stream()).toList(),
          "input " + Wording.quoted(input.name()) + ": " + wrong.getMessage());
    }
  }
}
