package org.quadrille.samplers;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.StringTokenizer;

/**
 * The direction numbers of Joe and Kuo, "Constructing Sobol sequences with better two-dimensional
 * projections". Each is held with its first binary digit in the lowest bit; see {@link Scrambling}.
 */
final class DirectionNumbers {
  /** The dimensions that the table holds. */
  static final int DIMENSIONS = 21_201;

  private static final String TABLE = "/META-INF/joe-kuo/new-joe-kuo-6.21201";

  /** Opening the table costs more than a small study, so its first rows are kept. */
  private static final int[][] FIRST = parse(32);

  private DirectionNumbers() {}

  /** The 32 numbers of each of the first dimensions. They must not be changed. */
  static int[][] read(int dimensions) {
    return dimensions <= FIRST.length ? Arrays.copyOf(FIRST, dimensions) : parse(dimensions);
  }

  private static int[][] parse(int dimensions) {
    int[][] numbers = new int[dimensions][];
    numbers[0] = new int[Integer.SIZE];
    for (int k = 0; k < Integer.SIZE; k++) {
      numbers[0][k] = 1 << k;
    }
    InputStream stream =
        Objects.requireNonNull(DirectionNumbers.class.getResourceAsStream(TABLE), TABLE);
    try (BufferedReader rows =
        new BufferedReader(new InputStreamReader(stream, StandardCharsets.US_ASCII))) {
      rows.readLine();
      for (int j = 1; j < dimensions; j++) {
        numbers[j] = expand(new StringTokenizer(rows.readLine()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return numbers;
  }

  /** A row holds its dimension, a primitive polynomial's degree and coefficients, and m₁, m₂... */
  private static int[] expand(StringTokenizer row) {
    row.nextToken();
    int degree = Integer.parseInt(row.nextToken());
    int coefficients = Integer.parseInt(row.nextToken());
    int[] numbers = new int[Integer.SIZE];
    for (int k = 0; k < degree; k++) {
      numbers[k] = Integer.reverse(Integer.parseInt(row.nextToken())) >>> (Integer.SIZE - 1 - k);
    }
    for (int k = degree; k < Integer.SIZE; k++) {
      int number = numbers[k - degree] ^ (numbers[k - degree] << degree);
      for (int back = 1; back < degree; back++) {
        number ^= ((coefficients >>> (degree - 1 - back)) & 1) * numbers[k - back];
      }
      numbers[k] = number;
    }
    return numbers;
  }
}
