package org.quadrille.sensitivity.dependence;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * The median, over ten slices of an input, of the Kolmogorov-Smirnov distance between the output's
 * distribution in that slice and overall. A discrete input with few values has a slice for each.
 */
@Component(service = SensitivityAnalyser.class)
@ProviderId("pawn")
@ServiceProvider(value = SensitivityAnalyser.class, resolution = Resolution.OPTIONAL)
public final class PawnAnalyser extends TableAnalyser {
  private static final int SLICES = 10;

  /** The median of Kolmogorov's distribution. */
  private static final double IDLE_MEDIAN = 0.83;

  /** The standard deviation of the median of m draws from it is about this over √(m − 1). */
  private static final double IDLE_SPREAD = 0.33;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "pawn",
            "how far knowing an input moves the output's distribution function, from 0 to 1")
        .citing(
            "Pianosi and Wagener, Distribution-based sensitivity analysis from a generic input-output sample");
  }

  @Override
  Reading read(CountTable table, double confidence) {
    CountTable cells = table.merged(SLICES, Integer.MAX_VALUE);
    int slices = cells.slices().length;
    double value = median(IntStream.range(0, slices).mapToDouble(slice -> distance(cells, slice)));
    // A slice's distribution function less the whole one is a Brownian bridge on this scale.
    double scale =
        median(
            Arrays.stream(cells.slices())
                .map(share -> Math.sqrt(Math.max(0, 1 / share - 1) / cells.runs())));
    // The bridge's deviation is at most 1/2, and a median of several varies less than one does.
    double reach =
        CriticalValues.normal(confidence) * scale / 2 / Math.pow(Math.max(1, slices / 2.0), 0.25);
    double noise = IDLE_MEDIAN * scale;
    double least = Math.max(0, value - reach);
    // The largest distance may lie inside a range, unless each range is one value.
    double unseen = Math.min(value, Arrays.stream(cells.ranges()).min().orElseThrow() / 2);
    return Reading.of(
        value,
        Math.sqrt(Math.max(0, least * least - noise * noise)),
        value + reach + unseen,
        noise
            + StandardNormal.quantile(confidence)
                * IDLE_SPREAD
                * scale
                / Math.sqrt(Math.max(1, slices - 1)));
  }

  private static double distance(CountTable cells, int slice) {
    double gap = 0;
    double largest = 0;
    for (int range = 0; range < cells.ranges().length; range++) {
      gap += cells.excess(slice, range);
      largest = Math.max(largest, Math.abs(gap));
    }
    return largest / cells.slices()[slice];
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
