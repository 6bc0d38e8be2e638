package org.quadrille.samplers;

import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.numerics.statistics.Seeds;

/** Replicates of Sobol's sequence, interleaved: point i is point i / R of replicate i mod R. */
record SobolDesign(
    SobolSequence sequence,
    int dimension,
    long size,
    int replicates,
    Scrambling scrambling,
    long seed)
    implements Design {
  private static final long ONE_AND_HALF_A_DIGIT = Double.doubleToRawLongBits(1 + 0x1p-33);

  SobolDesign(int dimension, long size, int replicates, Scrambling scrambling, long seed) {
    this(new SobolSequence(dimension), dimension, size, replicates, scrambling, seed);
  }

  @Override
  public Layout layout() {
    return scrambling == Scrambling.NONE
        ? Layout.deterministic(1)
        : Layout.replicated(replicates, 1);
  }

  /** How far the unscrambled origin reaches into an unbounded distribution depends on the size. */
  @Override
  public boolean isExtensible() {
    return scrambling != Scrambling.NONE;
  }

  @Override
  public double[][] points(long first, int count) {
    double[][] points = new double[dimension][count];
    int skipped = (int) (first % replicates);
    int[] plain = new int[(skipped + count + replicates - 1) / replicates];
    int[] digits = new int[plain.length];
    for (int column = 0; column < dimension; column++) {
      sequence.fill(column, first / replicates, plain);
      for (int place = 0; place < Math.min(replicates, count); place++) {
        int length = (count - place + replicates - 1) / replicates;
        System.arraycopy(plain, (skipped + place) / replicates, digits, 0, length);
        scrambling.scramble(digits, length, key((skipped + place) % replicates, column));
        Scrambling.reverse(digits, length);
        if (scrambling == Scrambling.NONE) {
          writeExactly(digits, points[column]);
        } else {
          writeMidpoints(digits, length, points[column], place, replicates);
        }
      }
    }
    return points;
  }

  /** All points of one replicate, a row for each. */
  double[][] rowsOf(int replicate) {
    int length = Math.toIntExact((size - replicate + replicates - 1) / replicates);
    double[][] rows = new double[length][dimension];
    int[] digits = new int[length];
    double[] values = new double[length];
    for (int column = 0; column < dimension; column++) {
      sequence.fill(column, 0, digits);
      scrambling.scramble(digits, length, key(replicate, column));
      Scrambling.reverse(digits, length);
      writeMidpoints(digits, length, values, 0, 1);
      for (int i = 0; i < length; i++) {
        rows[i][column] = values[i];
      }
    }
    return rows;
  }

  private long key(int replicate, int column) {
    return Seeds.derive(Seeds.derive(seed, replicate), column);
  }

  /** The middle of each interval of width 2^-32, which is neither 0 nor 1. */
  private static void writeMidpoints(
      int[] digits, int length, double[] column, int start, int stride) {
    for (int i = 0; i < length; i++) {
      // The digits go straight into a mantissa, which is several times quicker than a cast.
      long bits = ONE_AND_HALF_A_DIGIT | (Integer.toUnsignedLong(digits[i]) << 20);
      column[start + i * stride] = Double.longBitsToDouble(bits) - 1;
    }
  }

  /** The origin moves into the open cube by a rounding error. */
  private static void writeExactly(int[] digits, double[] column) {
    for (int i = 0; i < column.length; i++) {
      column[i] = digits[i] == 0 ? 0x1p-53 : (double) Integer.toUnsignedLong(digits[i]) * 0x1p-32;
    }
  }
}
