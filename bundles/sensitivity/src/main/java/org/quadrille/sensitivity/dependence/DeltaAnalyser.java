package org.quadrille.sensitivity.dependence;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * Borgonovo's δ: half the area between the output's density with and without knowing an input, on
 * average over that input. It is estimated on a partition, as by Plischke, Borgonovo and Smith
 * ("Global sensitivity measures from given data").
 *
 * <p>A coarse partition misses a part of δ, and a fine one adds its own noise to it. So the noise
 * is taken off, which leaves a lower bound at every resolution, and the best of those bounds is
 * used.
 */
@Component(service = SensitivityAnalyser.class)
@ProviderId("delta")
@ServiceProvider(value = SensitivityAnalyser.class, resolution = Resolution.OPTIONAL)
public final class DeltaAnalyser extends TableAnalyser {
  private static final int RESOLUTIONS = 5;
  private static final double LEAST_RUNS_PER_CELL = 3;

  /** The standard error from n runs is at most about this over √n. */
  private static final double ERROR = 0.55;

  /** The best of several bounds lies about this many standard errors above any one of them. */
  private static final double SELECTION = 0.5;

  /** With this factor, |z| less the bump exp(−2z²) has the mean 0 for a standard normal z. */
  private static final double BUMP = Math.sqrt(10 / Math.PI);

  /**
   * δ at one resolution.
   *
   * @param raw with the noise, which raises it
   * @param bound without it
   */
  private record Level(double raw, double bound) {}

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "delta", "how far knowing an input moves the output's density, from 0 to 1")
        .citing("Borgonovo, A new uncertainty importance measure");
  }

  @Override
  Reading read(CountTable table, double confidence) {
    List<Level> levels = new ArrayList<>();
    for (int k = 0;
        k < RESOLUTIONS && (k == 0 || table.runs() >= LEAST_RUNS_PER_CELL * slices(k) * ranges(k));
        k++) {
      levels.add(level(table, k));
    }
    double error = ERROR / Math.sqrt(table.runs());
    double best = levels.stream().mapToDouble(Level::bound).max().orElseThrow();
    int chosen =
        IntStream.range(0, levels.size())
            .filter(k -> levels.get(k).bound >= best - error)
            .findFirst()
            .orElseThrow();
    Level level = levels.get(chosen);
    // Taking the noise off also takes off an effect that is no larger than the noise.
    double value = best + Math.max(0, Math.min(level.raw - level.bound, best)) / 2;
    double reach = CriticalValues.normal(confidence) * error;
    // The raw value of finer cells bounds what they would add. Even a function of one input falls
    // short of 1 by a cell.
    double high = level(table, chosen + 1).raw * (1 + 1.0 / ranges(chosen + 1)) + reach;
    return Reading.of(
        value,
        best - reach - SELECTION * error,
        high,
        1.5 * (StandardNormal.quantile(confidence) + SELECTION) * error);
  }

  private static int slices(int resolution) {
    return 5 << resolution;
  }

  private static int ranges(int resolution) {
    return 4 << resolution;
  }

  private static Level level(CountTable table, int resolution) {
    CountTable cells = table.merged(slices(resolution), ranges(resolution));
    double raw = 0;
    double noise = 0;
    for (int i = 0; i < cells.slices().length; i++) {
      for (int j = 0; j < cells.ranges().length; j++) {
        double slice = cells.slices()[i];
        double range = cells.ranges()[j];
        double excess = cells.excess(i, j);
        double variance = slice * (1 - slice) * range * (1 - range) / cells.runs();
        raw += Math.abs(excess);
        noise +=
            variance > 0
                ? BUMP * Math.sqrt(variance) * StrictMath.exp(-2 * excess * excess / variance)
                : 0;
      }
    }
    return new Level(raw / 2, (raw - noise) / 2);
  }
}
