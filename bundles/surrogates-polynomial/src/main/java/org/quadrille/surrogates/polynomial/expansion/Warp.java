package org.quadrille.surrogates.polynomial.expansion;

/**
 * A shifted logarithm that maps the unit interval onto itself. Strength 0 changes nothing. Values
 * from low to high, scaled to that interval, get their own logarithm at the strength log(high/low).
 *
 * @param strength the logarithm of the slope at 0 over the slope at 1
 */
public record Warp(double strength) {
  /** Under this strength the closed forms cancel, and two terms of their series do. */
  private static final double SLIGHT = 1e-5;

  /** The images of some values. Outside the unit interval the map goes on straight. */
  public double[] apply(double[] values) {
    double[] images = new double[values.length];
    double growth = Math.expm1(strength);
    for (int i = 0; i < images.length; i++) {
      double inside = Math.max(0, Math.min(1, values[i]));
      images[i] =
          Math.abs(strength) < SLIGHT
              ? inside + strength * inside * (1 - inside) / 2
              : Math.log(1 + growth * inside) / strength;
      if (inside != values[i]) {
        images[i] += (values[i] - inside) * slopeAt(images[i]);
      }
    }
    return images;
  }

  /** The value that has this image under the logarithm, on the whole line. */
  public double invert(double image) {
    return Math.abs(strength) < SLIGHT
        ? image - strength * image * (1 - image) / 2
        : Math.expm1(strength * image) / Math.expm1(strength);
  }

  /** The logarithm's slope at the value that has this image. */
  public double slopeAt(double image) {
    return (Math.abs(strength) < SLIGHT ? 1 + strength / 2 : Math.expm1(strength) / strength)
        * Math.exp(-strength * image);
  }
}
