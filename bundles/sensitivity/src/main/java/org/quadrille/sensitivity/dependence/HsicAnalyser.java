package org.quadrille.sensitivity.dependence;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * The Hilbert-Schmidt independence criterion between an input and the output, normalised to lie
 * between 0 and 1. The kernels are Gaussian in the ranks, with their standard deviation as the
 * bandwidth; for a named input, equal names are alike and all others are not.
 */
@Component(service = SensitivityAnalyser.class)
@ProviderId("hsic")
@ServiceProvider(value = SensitivityAnalyser.class, resolution = Resolution.OPTIONAL)
public final class HsicAnalyser extends TableAnalyser {
  /** Finer cells would change the measure by under half a percent. */
  private static final int SLICES = 20;

  private static final int RANGES = 32;

  /** Near independence, the deviation of the measure's square root is about this over √n. */
  private static final double IDLE_DEVIATION = 0.9;

  /** A kernel, centred under its margin and scaled to the norm 1. */
  private record Kernel(double[][] values, double trace) {
    static Kernel of(double[] margin, boolean isOrdered) {
      double[] ranks = CountTable.ranks(margin);
      double[][] values = new double[margin.length][margin.length];
      for (int i = 0; i < values.length; i++) {
        int row = i;
        // Ranks have the variance 1/12.
        Arrays.setAll(
            values[i],
            j ->
                row == j
                    ? 1
                    : isOrdered ? StrictMath.exp(-6 * Math.pow(ranks[row] - ranks[j], 2)) : 0);
      }
      double[] means = Matrices.multiply(values, margin);
      double mean = Vectors.dot(means, margin);
      double squares = 0;
      double trace = 0;
      for (int i = 0; i < values.length; i++) {
        values[i] =
            Vectors.plus(
                Vectors.minus(values[i], means), 1, Vectors.filled(means.length, mean - means[i]));
        squares += margin[i] * Vectors.dot(margin, Vectors.product(values[i], values[i]));
        trace += margin[i] * values[i][i];
      }
      double norm = Math.sqrt(squares);
      Arrays.stream(values).forEach(row -> Vectors.scale(row, 1 / norm));
      return new Kernel(values, trace / norm);
    }
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "hsic",
            "how strongly the output depends on an input in any way, from 0 to 1; it needs the fewest runs")
        .citing("Da Veiga, Global sensitivity analysis with dependence measures");
  }

  @Override
  Reading read(CountTable table, double confidence) {
    CountTable cells = table.merged(SLICES, RANGES);
    double[][] shares = cells.shares();
    if (shares.length == 1 || shares[0].length == 1) {
      return Reading.of(0, 0, 1, 0);
    }
    Kernel input = Kernel.of(cells.slices(), cells.isOrdered());
    Kernel output = Kernel.of(cells.ranges(), true);
    double[][] witness =
        Matrices.multiply(
            Matrices.multiply(input.values, shares, Workers.SERIAL), output.values, Workers.SERIAL);
    double raw = 0;
    double squares = 0;
    for (int i = 0; i < shares.length; i++) {
      raw += Vectors.dot(shares[i], witness[i]);
      squares += Vectors.dot(shares[i], Vectors.product(witness[i], witness[i]));
    }
    // Under independence the raw value has this mean and the deviation √2/n (Gretton and others, "A
    // kernel statistical test of independence").
    double bias = input.trace * output.trace / (cells.runs() - 1);
    double root = Math.sqrt(Math.max(0, raw - bias * (1 - raw)));
    // The square root is nearly normal, with a deviation that depends little on the value.
    double deviation =
        Math.max(
            IDLE_DEVIATION * (1 - raw),
            Math.sqrt(Math.max(0, squares - raw * raw) / Math.max(raw, bias)));
    double reach = CriticalValues.normal(confidence) * deviation / Math.sqrt(cells.runs());
    // Cornish and Fisher's quantile, at the skewness 2.
    double z = StandardNormal.quantile(confidence);
    double idle = (z + (z * z - 1) / 3) * Math.sqrt(2) / cells.runs();
    return Reading.of(root, root - reach, root + reach, Math.sqrt(Math.max(0, idle)))
        .map(value -> value * value);
  }

  /** The criterion is a squared distance. */
  @Override
  Reading allowingFor(double error, Reading reading) {
    return reading.map(Math::sqrt).widened(error).map(value -> value * value);
  }
}
