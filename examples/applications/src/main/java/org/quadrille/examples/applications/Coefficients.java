package org.quadrille.examples.applications;

import org.quadrille.api.model.ModelRequest;

/** Each of these models takes the study's inputs, in order, as the coefficients of a series. */
final class Coefficients {
  private Coefficients() {}

  /** How many there are, or a refusal. */
  static int count(ModelRequest request, int most) {
    int count = request.study().inputs().size();
    if (count > most) {
      throw request.options().invalid("this model takes at most " + most + " inputs, not " + count);
    }
    return count;
  }
}
