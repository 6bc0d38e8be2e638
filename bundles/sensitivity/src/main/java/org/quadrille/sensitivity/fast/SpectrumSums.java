package org.quadrille.sensitivity.fast;

import java.util.BitSet;
import java.util.HashMap;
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
import org.quadrille.sensitivity.SobolIndices;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.Standardiser;
import org.quadrille.sensitivity.pattern.UnitMeans;

/** One output's spectra, pooled over the random phases. */
final class SpectrumSums implements Accumulator<Indices> {
  private static final int TERMS = 6;

  private final Setup setup;
  private final List<Curve> curves;
  private final int runsPerPhase;
  private final List<UnitMeans> means;
  private final Standardiser standardiser = new Standardiser();
  private long phases;
  private long failures;

  SpectrumSums(Setup setup, Layout layout, List<Curve> curves) {
    this.setup = setup;
    this.curves = curves;
    this.runsPerPhase = curves.stream().mapToInt(Curve::runs).sum();
    this.means =
        curves.stream().map(curve -> new UnitMeans(layout, TERMS, setup.confidence())).toList();
  }

  @Override
  public void add(Block block) {
    int[] groups = UnitMeans.groups(block, runsPerPhase);
    double[] y = standardiser.apply(block.values());
    double[][] terms = new double[TERMS][groups.length];
    int start = 0;
    for (int k = 0; k < curves.size(); k++) {
      for (int phase = 0; phase < groups.length; phase++) {
        Spectrum spectrum = Spectrum.of(curves.get(k), y, phase * runsPerPhase + start);
        terms[0][phase] = spectrum.runs();
        terms[1][phase] = spectrum.sum();
        terms[2][phase] = spectrum.sumOfSquares();
        terms[3][phase] = spectrum.own();
        terms[4][phase] = spectrum.involved();
        terms[5][phase] = spectrum.sum() * spectrum.sum() / Math.max(1, spectrum.runs());
        failures += curves.get(k).runs() - (long) spectrum.runs();
      }
      means.get(k).add(groups, terms);
      start += curves.get(k).runs();
    }
    phases += groups.length;
  }

  @Override
  public Finding<Indices> estimate() {
    Map<BitSet, Indices.Group> bySet = new HashMap<>();
    for (int k = 0; k < curves.size(); k++) {
      bySet.put(curves.get(k).inputs(), indices(curves.get(k), means.get(k)));
    }
    List<Indices.Group> found =
        Factor.all(setup).stream()
            .map(factor -> Objects.requireNonNull(bySet.get(factor.inputs())))
            .toList();
    return Finding.of(
            EfastAnalyser.ID,
            SobolIndices.of(
                setup,
                found.stream().map(Indices.Group::closed).toList(),
                found.stream().map(Indices.Group::total).toList(),
                List.of()))
        .with("phases", phases)
        .with("runs_per_curve", curves.get(0).runs())
        .with("harmonics", curves.get(0).period() / 2);
  }

  /** Aliasing is the same under every phase, so their spread misses it, and it is added. */
  private Indices.Group indices(Curve curve, UnitMeans sums) {
    Estimate closed = sums.estimate(mean -> mean[3] / wholePower(mean));
    Estimate total = sums.estimate(mean -> mean[4] / wholePower(mean));
    double interaction = Math.max(0, total.value() - closed.value());
    Curve.Aliasing own = Curve.Aliasing.of(curve.inputs().cardinality(), curve.period());
    int rest = curve.dimension() - curve.inputs().cardinality();
    Curve.Aliasing others = Curve.Aliasing.of(rest, curve.otherPeriod());
    // Folding over the runs that are left takes a little more of the factor's power.
    double folded = (double) failures / (double) (phases * runsPerPhase) / curve.period();
    // What the factor loses on its own is part of the power by which the curves' means differ.
    double atZero =
        Math.max(0, sums.estimate(mean -> 1 - (mean[2] - mean[5]) / wholePower(mean)).value());
    double lost = Math.min((own.harmonics() + own.joint()) * closed.value(), 2 * atZero);
    double jointly =
        own.joint() * closed.value() > 2 * atZero ? 2 * atZero / closed.value() : own.joint();
    return new Indices.Group(
        widened(
            closed,
            (others.harmonics() + others.joint()) * interaction,
            lost + folded * closed.value()),
        widened(total, 0, (own.harmonics() + jointly + folded) * total.value()));
  }

  private static double wholePower(double[] mean) {
    return mean[2] - mean[1] * mean[1] / mean[0];
  }

  private Estimate widened(Estimate share, double down, double up) {
    return standardiser.allowingForRoundOff(
        new Estimate(share.value(), share.low() - down, share.high() + up));
  }
}
