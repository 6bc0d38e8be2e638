package org.quadrille.numerics.linear;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.provider.Workers;

/** Products of matrices that are held as rows. Arguments are not changed unless that is said. */
public final class Matrices {
  private Matrices() {}

  /** The Gram matrix AᵀA: the sum of each row's outer product with itself. A needs a row. */
  public static double[][] gram(double[][] a, Workers workers) {
    int size = a[0].length;
    double[][] gram = new double[size][size];
    Panel.Product product = new Panel.Product(gram, 1, a, a, 0, a.length, Panel.Shape.LOWER);
    Panel.forEach(0, size, 0.5 * size * size * a.length, workers, panel -> panel.add(product));
    mirrorLower(gram);
    return gram;
  }

  /** The product AB. B needs a row. It is quickest when B's rows are long. */
  public static double[][] multiply(double[][] a, double[][] b, Workers workers) {
    if (a.length > 0 && a[0].length != b.length) {
      throw new IllegalArgumentException(a[0].length + " columns meet " + b.length + " rows");
    }
    double[][] product = new double[a.length][b[0].length];
    Panel.Product work =
        new Panel.Product(product, 1, transpose(a), b, 0, b.length, Panel.Shape.FULL);
    Panel.forEach(
        0, a.length, (double) a.length * b.length * b[0].length, workers, panel -> panel.add(work));
    return product;
  }

  /**
   * Adds AB to the first columns of a small matrix, in place. A says how many rows of the target
   * and of B take part.
   */
  public static void addProduct(double[][] target, double[][] a, double[][] b, int columns) {
    for (int i = 0; i < a.length; i++) {
      Vectors.addCombination(target[i], a[i], b, 0, columns);
    }
  }

  /** Adds weight·xxᵀ to a square matrix, in place. */
  public static void addOuter(double[][] target, double weight, double[] x) {
    for (int i = 0; i < target.length; i++) {
      Vectors.addScaled(target[i], weight * x[i], x);
    }
  }

  /** Adds a number to a square matrix's diagonal, in place. */
  public static void addToDiagonal(double[][] target, double value) {
    for (int i = 0; i < target.length; i++) {
      target[i][i] += value;
    }
  }

  /** The product Ax. */
  public static double[] multiply(double[][] a, double[] x) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = Vectors.dot(x, a[i]);
    }
    return product;
  }

  /** The product Aᵀx, a combination of A's rows. It is quicker than Ax. A needs a row. */
  public static double[] multiplyTransposed(double[][] a, double[] x) {
    double[] product = new double[a[0].length];
    Vectors.addCombination(product, x, a, 0, product.length);
    return product;
  }

  /** The transpose. */
  public static double[][] transpose(double[][] a) {
    double[][] transpose = new double[a.length == 0 ? 0 : a[0].length][a.length];
    for (int first = 0; first < a.length; first += Panel.ROWS) {
      int end = Math.min(a.length, first + Panel.ROWS);
      for (int j = 0; j < transpose.length; j++) {
        double[] row = transpose[j];
        for (int i = first; i < end; i++) {
          row[i] = a[i][j];
        }
      }
    }
    return transpose;
  }

  /** The entries of each row at some positions, in new arrays. */
  public static double[][] pick(double[][] rows, int[] positions) {
    double[][] picked = new double[rows.length][];
    Arrays.setAll(picked, j -> Vectors.pick(rows[j], positions));
    return picked;
  }

  /** Tables of columns, one below another. */
  public static double[][] stack(List<double[][]> tables) {
    double[][] all = new double[tables.get(0).length][];
    for (int j = 0; j < all.length; j++) {
      int column = j;
      all[j] = new double[tables.stream().mapToInt(table -> table[column].length).sum()];
      int row = 0;
      for (double[][] table : tables) {
        System.arraycopy(table[j], 0, all[j], row, table[j].length);
        row += table[j].length;
      }
    }
    return all;
  }

  /** A deep copy. */
  public static double[][] copy(double[][] a) {
    double[][] copy = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      copy[i] = a[i].clone();
    }
    return copy;
  }

  /** Makes a square matrix symmetric, in place, by copying its lower triangle to the upper. */
  public static void mirrorLower(double[][] a) {
    for (int first = 0; first < a.length; first += Panel.ROWS) {
      int end = Math.min(a.length, first + Panel.ROWS);
      for (int j = 0; j < end; j++) {
        double[] row = a[j];
        for (int i = Math.max(first, j + 1); i < end; i++) {
          row[i] = a[i][j];
        }
      }
    }
  }
}
