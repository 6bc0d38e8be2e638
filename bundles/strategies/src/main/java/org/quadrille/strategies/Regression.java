package org.quadrille.strategies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.LeastSquares;

/**
 * The mean as the value that a least-squares plane through the runs has at the controls' known
 * means. Its slopes are the best coefficients C⁻¹c. The interval is the jackknife over the layout's
 * groups with the plane fitted anew each time, so it pays for having estimated the slopes.
 */
final class Regression {
  /** A control with less than this share of its own is collinear with the others. */
  private static final double COLLINEAR = 1e-9;

  /** A control that varies by less than this share of its size is constant. */
  private static final double CONSTANT = 1e-14;

  /** With many controls, groups are pooled to this many, to bound time and memory. */
  private static final int FEW_GROUPS = 32;

  private static final int MANY_CONTROLS = 16;

  private final Evidence.KnownMeans known;
  private final Layout layout;
  private final double confidence;
  private final int controls;
  private final int pools;
  private final Average plain;
  private final Map<Integer, Scatter> groups = new TreeMap<>();
  private final double[] origins;

  private Regression(Setup setup, Layout layout, Evidence.KnownMeans known) {
    this.known = known;
    this.layout = layout;
    confidence = setup.confidence();
    controls = known.means().length;
    pools = controls > MANY_CONTROLS ? FEW_GROUPS : layout.groups();
    plain = new Average(layout, confidence);
    origins = new double[controls + 1];
  }

  /** Regresses the output on all the surrogate's controls. */
  static Accumulator<Estimate> onControls(
      Setup setup, Evidence evidence, Function<Corrected, Finding<Estimate>> answer) {
    if (evidence.surrogate().flatMap(Surrogate::controls).isEmpty()) {
      return Average.ofOutput(setup, evidence);
    }
    Evidence.KnownMeans known = evidence.controls();
    Regression regression = new Regression(setup, evidence.layout(), known);
    return StatedMeans.watch(
        evidence,
        known,
        regression.controls,
        new Reading(
            regression::add,
            () -> regression.corrected().map(answer).orElseGet(regression::tooFew)));
  }

  private void add(Block block) {
    double[][] columns = Arrays.copyOf(block.controls(), controls + 1);
    columns[controls] = block.values();
    if (groups.isEmpty()) {
      Arrays.setAll(origins, j -> columns[j][0]);
    }
    plain.add(block.groups(), block.values());
    for (int run = 0; run < block.size(); run++) {
      groups
          .computeIfAbsent(block.groups()[run] % pools, group -> new Scatter(controls + 1))
          .add(columns, origins, run);
    }
  }

  private Optional<Corrected> corrected() {
    List<Scatter> parts = List.copyOf(groups.values());
    List<Scatter> before = new ArrayList<>(List.of(new Scatter(controls + 1)));
    parts.forEach(part -> before.add(before.get(before.size() - 1).with(part)));
    Scatter all = before.get(parts.size());
    long largest = parts.size() < 2 ? 0 : parts.stream().mapToLong(Scatter::count).max().orElse(0);
    LeastSquares plane = plane(all);
    if (all.count() - largest < plane.rank() + 2) {
      return Optional.empty();
    }
    double[] slopes = plane.solve(all.deviations(controls));
    double excess = excess(all, slopes);
    double[] pseudoValues = new double[parts.size()];
    Scatter after = new Scatter(controls + 1);
    for (int g = parts.size() - 1; g >= 0 && parts.size() > 1; g--) {
      Scatter rest = before.get(g).with(after);
      double without = excess(rest, plane(rest).solve(rest.deviations(controls)));
      pseudoValues[g] = (parts.size() - 1) * (excess - without);
      after = after.with(parts.get(g));
    }
    Average jackknife = new Average(layout, confidence);
    jackknife.add(IntStream.range(0, parts.size()).toArray(), pseudoValues);
    Map<String, Double> coefficients = new LinkedHashMap<>();
    for (int k = 0; k < controls; k++) {
      coefficients.put(known.names().get(k), slopes[k]);
    }
    double freedom = (double) (all.count() - 1) / (double) (all.count() - 1 - plane.rank());
    return Optional.of(
        new Corrected(
            Estimate.around(origins[controls] + excess, jackknife.estimate().halfWidth()),
            plain.estimate(),
            coefficients,
            all.sd(controls),
            all.sd(plane.residuals(all.deviations(controls))) * Math.sqrt(freedom)));
  }

  private LeastSquares plane(Scatter runs) {
    double[][] columns = new double[controls][];
    for (int k = 0; k < controls; k++) {
      boolean varies = runs.sd(k) > CONSTANT * (Math.abs(origins[k]) + Math.abs(runs.mean(k)));
      columns[k] = varies ? runs.deviations(k) : new double[controls + 1];
    }
    return LeastSquares.of(columns, COLLINEAR);
  }

  /** The estimate less the output's origin. */
  private double excess(Scatter runs, double[] slopes) {
    double excess = runs.mean(controls);
    for (int k = 0; k < controls; k++) {
      excess -= slopes[k] * (runs.mean(k) + (origins[k] - known.means()[k]));
    }
    return excess;
  }

  private Finding<Estimate> tooFew() {
    return plain
        .finding()
        .warning(
            "few-runs",
            "the runs are too few to regress on "
                + (controls == 1 ? "a control" : controls + " controls")
                + ", so the mean is their plain average; give more runs or fewer controls");
  }
}
