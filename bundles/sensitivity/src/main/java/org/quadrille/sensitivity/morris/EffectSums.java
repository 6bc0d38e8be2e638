package org.quadrille.sensitivity.morris;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Setup;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.Standardiser;
import org.quadrille.sensitivity.pattern.UnitMeans;

/** One output's elementary effects: its change per unit of a factor's probability. */
final class EffectSums implements Accumulator<Indices> {
  private static final int TERMS = 3;

  private final Setup setup;
  private final List<Factor> factors;
  private final Walks walks;
  private final Layout layout;
  private final Map<BitSet, Effects> effects = new HashMap<>();
  private final Standardiser standardiser = new Standardiser();
  private long count;

  EffectSums(Setup setup, List<Factor> factors, Walks walks, Layout layout) {
    this.setup = setup;
    this.factors = factors;
    this.walks = walks;
    this.layout = layout;
    walks.moves().forEach(move -> effects.put(move, new Effects()));
  }

  @Override
  public void add(Block block) {
    int[] groups = UnitMeans.groups(block, walks.moves().size() + 1);
    double[] y = standardiser.apply(block.values());
    List<Walks.Steps> steps = walks.steps(block);
    double[][] terms = new double[TERMS][groups.length];
    for (int move = 0; move < steps.size(); move++) {
      Effects sums = effectsOf(walks.moves().get(move));
      Walks.Steps own = steps.get(move);
      for (int walk = 0; walk < groups.length; walk++) {
        int before = own.before()[walk];
        sums.write((y[before + 1] - y[before]) / own.lengths()[walk], terms, walk);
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
      Effects sums = effectsOf(factor.inputs());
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
        Finding.of(
                MorrisAnalyser.ID, new Indices(Map.of(), Map.of(), List.of(), Map.of(), measures))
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

  private Effects effectsOf(BitSet move) {
    return Objects.requireNonNull(effects.get(move));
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
  private final class Effects {
    private final UnitMeans means = new UnitMeans(layout, TERMS, setup.confidence());
    private double origin = Double.NaN;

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
