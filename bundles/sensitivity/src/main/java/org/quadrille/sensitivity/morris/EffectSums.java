package org.quadrille.sensitivity.morris;

import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Setup;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.sensitivity.SobolIndices;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.Standardiser;
import org.quadrille.sensitivity.pattern.UnitMeans;

/** One output's elementary effects: its change per unit of a factor's probability. */
final class EffectSums implements Accumulator<Indices> {
  private static final int TERMS = 3;

  private final List<Factor> factors;
  private final Function<Block, List<Steps>> steps;
  private final Map<BitSet, Effects> effects = new LinkedHashMap<>();
  private final Standardiser standardiser = new Standardiser();
  private long count;

  /**
   * One move in each trajectory of a block.
   *
   * @param before the row from which it starts
   * @param lengths in probability. For one input it has a sign, and for a group it is the mean
   *     distance that its inputs move. It is NaN where the move tells nothing
   */
  record Steps(int[] before, double[] lengths) {}

  /** A block's steps come in the order of the factors' distinct sets. */
  EffectSums(Setup setup, List<Factor> factors, Function<Block, List<Steps>> steps, Layout layout) {
    this.factors = factors;
    this.steps = steps;
    for (BitSet move : Factor.distinctSets(factors)) {
      effects.put(move, new Effects(new UnitMeans(layout, TERMS, setup.confidence())));
    }
  }

  @Override
  public void add(Block block) {
    int[] groups = UnitMeans.groups(block, effects.size() + 1);
    double[] y = standardiser.apply(block.values());
    Iterator<Steps> moves = steps.apply(block).iterator();
    double[][] terms = new double[TERMS][groups.length];
    for (Effects sums : effects.values()) {
      Steps own = moves.next();
      for (int walk = 0; walk < groups.length; walk++) {
        int before = own.before[walk];
        sums.write((y[before + 1] - y[before]) / own.lengths[walk], terms, walk);
      }
      sums.means.add(groups, terms);
    }
    count += groups.length;
  }

  @Override
  public Finding<Indices> estimate() {
    Map<String, Estimate> muStar = new LinkedHashMap<>();
    Map<String, Estimate> mu = new LinkedHashMap<>();
    Map<String, Estimate> sigma = new LinkedHashMap<>();
    for (Factor factor : factors) {
      Effects sums = Objects.requireNonNull(effects.get(factor.inputs()));
      // A group may have the name of an input.
      String name = muStar.containsKey(factor.name()) ? factor.name() + " (group)" : factor.name();
      muStar.put(name, notNegative(inOutputUnits(sums.means.estimate(mean -> mean[0]))));
      // The inputs of a group move in different directions, so its effect has no sign.
      if (factor.inputs().cardinality() == 1) {
        mu.put(name, inOutputUnits(sums.means.estimate(mean -> sums.origin + mean[1])));
        sigma.put(name, notNegative(inOutputUnits(sums.standardDeviation())));
      }
    }
    Map<String, Map<String, Estimate>> measures = new LinkedHashMap<>();
    measures.put("mu_star", muStar);
    measures.put("mu", mu);
    measures.put("sigma", sigma);
    Finding<Indices> finding =
        Finding.of(MorrisAnalyser.ID, SobolIndices.measures(measures))
            .with("trajectories", count)
            .with(
                Finding.SUMMARY,
                "mu_star is the mean size of an input's effect, and mu its mean with the sign. A large sigma shows a curved effect, or an interaction.");
    return effects.values().stream().allMatch(sums -> sums.means.count() >= 2)
        ? finding
        : finding.warning(
            "no-indices",
            "so many runs failed that some inputs have fewer than two effects; fix the model, or raise `runs`");
  }

  private Estimate inOutputUnits(Estimate standard) {
    // A step of 1/4 magnifies the rounding of two runs eightfold.
    double floor = standard.value() == 0 ? 0 : 8 * standardiser.roundOff();
    return Estimate.around(
        standard.value() * standardiser.scale(),
        Math.max(floor, standard.halfWidth()) * standardiser.scale());
  }

  private static Estimate notNegative(Estimate size) {
    return new Estimate(size.value(), Math.max(0, size.low()), size.high());
  }

  /**
   * The sums of one move. They are taken about its first effect, so that a constant has no spread.
   */
  private static final class Effects {
    private final UnitMeans means;
    private double origin = Double.NaN;

    Effects(UnitMeans means) {
      this.means = means;
    }

    void write(double effect, double[][] terms, int walk) {
      origin = Double.isNaN(origin) ? effect : origin;
      terms[0][walk] = Math.abs(effect);
      terms[1][walk] = effect - origin;
      terms[2][walk] = (effect - origin) * (effect - origin);
    }

    Estimate standardDeviation() {
      double correction = (double) means.count() / (double) (means.count() - 1);
      return means.estimate(
          mean -> Math.sqrt(Math.max(0, mean[2] - mean[1] * mean[1]) * correction));
    }
  }
}
