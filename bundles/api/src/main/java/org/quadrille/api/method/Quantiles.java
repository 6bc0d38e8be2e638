package org.quadrille.api.method;

/**
 * Quantiles for scores and intervals, with the same bits on every machine. The probabilities 0 and
 * 1 give the infinities, and one outside them gives NaN.
 */
public final class Quantiles {
  private Quantiles() {}

  /**
   * Of Student's t. A 95% interval reaches {@code student(0.975, n - 1)} standard errors each way.
   *
   * @param degreesOfFreedom they need not be whole; NaN is returned unless they are positive
   */
  public static double student(double probability, double degreesOfFreedom) {
    if (!(degreesOfFreedom > 0)) {
      return Double.NaN;
    }
    double score = normal(probability);
    if (score == 0 || !Double.isFinite(score)) {
      return score;
    }
    double tail = Math.min(probability, 1 - probability);
    return Math.copySign(new StudentTail(degreesOfFreedom).inverse(tail, Math.abs(score)), score);
  }

  /** Of the standard normal distribution, by Wichura's algorithm AS 241 (PPND16). */
  public static double normal(double probability) {
    double q = probability - 0.5;
    if (Math.abs(q) <= 0.425) {
      return q * centre(0.180625 - q * q);
    }
    double tail = q < 0 ? probability : 1 - probability;
    if (tail == 0) {
      return q * Double.POSITIVE_INFINITY;
    }
    double r = Math.sqrt(-StrictMath.log(tail));
    return Math.copySign(r <= 5 ? nearTail(r - 1.6) : farTail(r - 5), q);
  }

  private static double centre(double r) {
    double p = 2509.0809287301227 * r + 33430.57558358813;
    p = (p * r + 67265.7709270087) * r + 45921.95393154987;
    p = (p * r + 13731.69376550946) * r + 1971.5909503065513;
    p = (p * r + 133.14166789178438) * r + 3.3871328727963665;
    double q = 5226.495278852854 * r + 28729.085735721943;
    q = (q * r + 39307.89580009271) * r + 21213.794301586597;
    q = (q * r + 5394.196021424751) * r + 687.1870074920579;
    q = (q * r + 42.31333070160091) * r + 1;
    return p / q;
  }

  private static double nearTail(double r) {
    double p = 7.745450142783414e-4 * r + 0.022723844989269184;
    p = (p * r + 0.2417807251774506) * r + 1.2704582524523684;
    p = (p * r + 3.6478483247632045) * r + 5.769497221460691;
    p = (p * r + 4.630337846156546) * r + 1.4234371107496835;
    double q = 1.0507500716444169e-9 * r + 5.475938084995345e-4;
    q = (q * r + 0.015198666563616457) * r + 0.14810397642748008;
    q = (q * r + 0.6897673349851) * r + 1.6763848301838038;
    q = (q * r + 2.053191626637759) * r + 1;
    return p / q;
  }

  private static double farTail(double r) {
    double p = 2.0103343992922881e-7 * r + 2.7115555687434876e-5;
    p = (p * r + 0.0012426609473880784) * r + 0.026532189526576124;
    p = (p * r + 0.29656057182850487) * r + 1.7848265399172913;
    p = (p * r + 5.463784911164114) * r + 6.657904643501103;
    double q = 2.0442631033899397e-15 * r + 1.421511758316446e-7;
    q = (q * r + 1.8463183175100548e-5) * r + 7.868691311456133e-4;
    q = (q * r + 0.014875361290850615) * r + 0.1369298809227358;
    q = (q * r + 0.599832206555888) * r + 1;
    return p / q;
  }
}
