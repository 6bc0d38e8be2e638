package org.quadrille.sensitivity.fast;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.method.Design;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.sensitivity.pattern.ExpandedDesign;
import org.quadrille.sensitivity.pattern.Factor;

/**
 * Traces all the curves once under each phase. The phases come in sweeps of seven: the first is
 * random, and the others are shifted to fill its gaps. So each is uniform on its own, while
 * together they lie on one finer curve, on which most of their aliasing cancels.
 */
final class Sweeps implements ExpandedDesign.Expansion {
  /** A prime: with an even number, half of the phases would repeat a symmetric model's errors. */
  static final int USUAL_PHASES = 7;

  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final List<Curve> curves;
  private final Design sample;
  private final long seed;
  private final int passes;
  private @Nullable Sweep latest;

  Sweeps(List<Curve> curves, Design sample, long seed) {
    this.curves = curves;
    this.sample = sample;
    this.seed = seed;
    passes = sample.size() >= USUAL_PHASES ? USUAL_PHASES : sample.size() >= 5 ? 5 : 3;
  }

  @Override
  public double[][] runs(long first, double[][] points) {
    int phases = points[0].length;
    int runsPerPhase = curves.stream().mapToInt(Curve::runs).sum();
    double[][] runs = new double[points.length][Math.multiplyExact(phases, runsPerPhase)];
    int start = 0;
    for (long phase = first; phase < first + phases; phase++) {
      Sweep sweep = sweep(phase / passes);
      for (int k = 0; k < curves.size(); k++) {
        int length = curves.get(k).runs();
        for (Wave wave : sweep.waves.get(k)) {
          wave.trace((int) (phase % passes), passes, runs[wave.input], start, length);
        }
        start += length;
      }
    }
    return runs;
  }

  /** Blocks come nearly in order, so keeping the last sweep spares most searches. */
  private synchronized Sweep sweep(long number) {
    if (latest == null || latest.number != number) {
      int unit = sample.layout().runsPerUnit();
      double[][] point = sample.points(number * unit, unit);
      // Negative streams are none of the sampler's.
      long stream = Seeds.derive(Seeds.derive(seed, Long.MIN_VALUE), number);
      latest =
          new Sweep(
              number,
              IntStream.range(0, curves.size())
                  .mapToObj(k -> waves(k, point, Seeds.derive(stream, k)))
                  .toList());
    }
    return latest;
  }

  private Wave[] waves(int k, double[][] point, long stream) {
    Curve curve = curves.get(k);
    Wave[] waves = new Wave[curve.dimension()];
    BitSet[] sides = {curve.inputs(), Factor.others(curve.inputs(), curve.dimension())};
    int[] periods = {curve.period(), curve.otherPeriod()};
    for (int side = 0; side < sides.length; side++) {
      int[] inputs = sides[side].stream().toArray();
      long[] frequencies =
          Frequencies.choose(inputs.length, periods[side], passes, Seeds.derive(stream, side));
      for (int j = 0; j < inputs.length; j++) {
        // Each curve starts somewhere else, and an unscrambled point's on no wall of the cube.
        double shift = GOLDEN_RATIO * (1 + inputs[j] + (double) k * waves.length);
        waves[inputs[j]] =
            new Wave(inputs[j], periods[side], frequencies[j], (point[inputs[j]][0] + shift) % 1);
      }
    }
    return waves;
  }

  /** For each curve, the wave of each input. */
  private record Sweep(long number, List<Wave[]> waves) {}

  /** A triangle wave, whose phase is a share of a turn. */
  private record Wave(int input, int period, long frequency, double phase) {
    void trace(int pass, int passes, double[] column, int start, int runs) {
      long whole = (long) period * passes;
      for (int step = 0; step < period; step++) {
        long place = ((long) step * passes + pass) * frequency % whole;
        double turns = (double) place / (double) whole + phase;
        column[start + step] =
            Math.max(0x1p-53, Math.min(1 - 0x1p-53, 2 * Math.abs(turns - Math.rint(turns))));
      }
      for (int done = period; done < runs; done += period) {
        System.arraycopy(column, start, column, start + done, period);
      }
    }
  }
}
