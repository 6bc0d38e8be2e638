package org.quadrille.models.reading;

/** Looks for some outputs in the lines of one run's stdout, or of one of its files. */
interface Finder extends Lines.Sink {
  /** The values of an output, once all lines are in. */
  double[] values(Reading reading) throws UnreadableException;
}
