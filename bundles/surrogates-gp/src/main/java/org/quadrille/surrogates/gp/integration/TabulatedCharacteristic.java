package org.quadrille.surrogates.gp.integration;

/** A characteristic function as short Taylor series about evenly spaced arguments. */
final class TabulatedCharacteristic implements Measure.Characteristic {
  private static final int TERMS = 10;

  private final double step;
  private final double[][] real;
  private final double[][] imaginary;

  TabulatedCharacteristic(Measure.Nodes marginal, double largest) {
    step = 0.5 / Math.pow(marginal.moment(TERMS), 1.0 / TERMS);
    real = new double[(int) (largest / step) + 2][TERMS];
    imaginary = new double[real.length][TERMS];
    for (int knot = 0; knot < real.length; knot++) {
      for (int i = 0; i < marginal.points().length; i++) {
        double x = marginal.points()[i];
        double re = marginal.weights()[i] * Math.cos(knot * step * x);
        double im = marginal.weights()[i] * Math.sin(knot * step * x);
        for (int term = 0; term < TERMS; term++) {
          real[knot][term] += re;
          imaginary[knot][term] += im;
          double next = -im * x / (term + 1);
          im = re * x / (term + 1);
          re = next;
        }
      }
    }
  }

  @Override
  public void multiply(double[] product, double s) {
    int knot = (int) Math.rint(Math.abs(s) / step);
    double offset = Math.abs(s) - knot * step;
    double re = 0;
    double im = 0;
    for (int term = TERMS - 1; term >= 0; term--) {
      re = re * offset + real[knot][term];
      im = im * offset + imaginary[knot][term];
    }
    im = s < 0 ? -im : im;
    double next = product[0] * re - product[1] * im;
    product[1] = product[0] * im + product[1] * re;
    product[0] = next;
  }
}
