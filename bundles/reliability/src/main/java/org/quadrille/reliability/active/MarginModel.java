package org.quadrille.reliability.active;

/** What is believed of one margin at points of the standard normal space. */
interface MarginModel {
  /** Its expected value. */
  double[] means(Candidates points);

  /** Its expected value, and its standard deviation. */
  double[][] meansAndDeviations(Candidates points);

  /** The covariances of its errors among some points. */
  double[][] covariances(Candidates points);

  /** Points of the standard normal space as columns, with what a process sees of them. */
  record Candidates(double[][] normal, Features.At features) {}
}
