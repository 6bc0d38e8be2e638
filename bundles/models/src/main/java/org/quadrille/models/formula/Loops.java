package org.quadrille.models.formula;

/**
 * The common operations, each as a {@link Kernel} with a loop of its own. The JIT turns a loop into
 * SIMD only when it is this plain, and all of its arrays share one index.
 */
@SuppressWarnings("UnusedVariable") // All have the signature of a kernel.
final class Loops {
  private Loops() {}

  static void add(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + b[i];
    }
  }

  static void subtract(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] - b[i];
    }
  }

  static void multiply(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  static void divide(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  static Kernel plus(double constant) {
    return (a, b, c, out, n) -> {
      for (int i = 0; i < n; i++) {
        out[i] = a[i] + constant;
      }
    };
  }

  static Kernel times(double constant) {
    return (a, b, c, out, n) -> {
      for (int i = 0; i < n; i++) {
        out[i] = a[i] * constant;
      }
    };
  }

  static void less(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] < b[i] ? 1 : a[i] >= b[i] ? 0 : Double.NaN;
    }
  }

  static void atMost(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] <= b[i] ? 1 : a[i] > b[i] ? 0 : Double.NaN;
    }
  }

  static void choose(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] == 0 ? c[i] : Double.isNaN(a[i]) ? Double.NaN : b[i];
    }
  }

  static void min(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  static void max(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  static void abs(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  static void sqrt(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  // HotSpot's interpreter and both of its compilers call the same routine for exp, and for log.
  static void exp(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.exp(a[i]);
    }
  }

  static void log(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.log(a[i]);
    }
  }
}
