package org.quadrille.numerics.optimize;

/** Arithmetic on short vectors. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    add(sum, factor, b);
    return sum;
  }

  static double[] times(double factor, double[] a) {
    double[] product = new double[a.length];
    add(product, factor, a);
    return product;
  }

  static void add(double[] sum, double factor, double[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * b[i];
    }
  }
}
