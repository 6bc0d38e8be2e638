package org.quadrille.sensitivity;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.method.VarianceShares.Kind;
import org.quadrille.api.method.VarianceShares.Share;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.study.Input;

/** Reads the Sobol' indices off the surrogate. */
@Component(service = SensitivityAnalyser.class)
@ProviderId("surrogate")
@ServiceProvider(value = SensitivityAnalyser.class, resolution = Resolution.OPTIONAL)
public final class SurrogateAnalyser implements SensitivityAnalyser {
  private static final String ID = "surrogate";

  /** Up to this many inputs, every pair is reported. */
  private static final int FEW_INPUTS = 12;

  /** Beyond that, pairs are sought among this many inputs, those that interact most. */
  private static final int MOST_PAIRED = 48;

  private static final double NEGLIGIBLE = 1e-4;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "Sobol' indices of the surrogate, at no further run")
        .citing("Sudret, Global sensitivity analysis using polynomial chaos expansions");
  }

  @Override
  public Set<Capability> needs() {
    return Set.of(Capability.VARIANCE_SHARES);
  }

  @Override
  public Accumulator<Indices> start(Setup setup, Evidence evidence) {
    return Accumulator.of(
        () ->
            Finding.of(
                ID,
                evidence
                    .surrogate()
                    .flatMap(Surrogate::varianceShares)
                    .map(shares -> read(setup, shares, evidence.hasDependentInputs()))
                    .orElse(Indices.NONE)));
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }

  /**
   * With dependent inputs a pair has no index of its own, and the Shapley effects rank the inputs.
   */
  private static Indices read(Setup setup, VarianceShares shares, boolean dependent) {
    List<List<Integer>> sets = new ArrayList<>();
    IntStream.range(0, setup.dimension()).forEach(input -> sets.add(List.of(input)));
    setup.groups().values().forEach(members -> sets.add(members.stream().sorted().toList()));
    List<Estimate> found =
        shares.indices(
            Stream.of(Kind.CLOSED, Kind.TOTAL)
                .flatMap(kind -> sets.stream().map(set -> new Share(kind, set)))
                .toList());
    List<Estimate> closed = found.subList(0, sets.size());
    List<Estimate> total = found.subList(sets.size(), found.size());
    Indices indices =
        SobolIndices.of(
            setup, closed, total, dependent ? List.of() : pairs(setup, shares, closed, total));
    return dependent
        ? new Indices(
            indices.first(),
            indices.total(),
            List.of(),
            indices.groups(),
            ShapleyAnalyser.measures(setup, shares))
        : indices;
  }

  private static List<Indices.Pair> pairs(
      Setup setup, VarianceShares shares, List<Estimate> first, List<Estimate> total) {
    boolean all = setup.dimension() <= FEW_INPUTS;
    // No pair's index is above the total less the first index of either of its inputs.
    ToDoubleFunction<Integer> interaction =
        input -> total.get(input).value() - first.get(input).value();
    List<Integer> inputs =
        IntStream.range(0, setup.dimension())
            .boxed()
            .filter(input -> all || interaction.applyAsDouble(input) >= NEGLIGIBLE)
            .sorted(Comparator.comparingDouble(interaction).reversed())
            .limit(MOST_PAIRED)
            .sorted()
            .toList();
    List<Share> asked = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      for (int other : inputs.subList(i + 1, inputs.size())) {
        asked.add(new Share(Kind.INTERACTION, List.of(inputs.get(i), other)));
      }
    }
    List<Estimate> found = asked.isEmpty() ? List.of() : shares.indices(asked);
    List<Indices.Pair> pairs = new ArrayList<>();
    for (int k = 0; k < asked.size(); k++) {
      List<Input> two = asked.get(k).inputs().stream().map(setup.inputs()::get).toList();
      if (all || found.get(k).value() >= NEGLIGIBLE) {
        pairs.add(new Indices.Pair(two.get(0).name(), two.get(1).name(), found.get(k)));
      }
    }
    return pairs;
  }
}
