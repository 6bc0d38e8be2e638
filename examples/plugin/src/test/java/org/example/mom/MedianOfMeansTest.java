package org.example.mom;

import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.testkit.ControlVariateStrategyContract;

/** Inherits the tests of bias, coverage and layout that the built-in strategies pass. */
class MedianOfMeansTest extends ControlVariateStrategyContract {
  @Override
  protected ControlVariateStrategy provider() {
    return new MedianOfMeans();
  }

  /** The median of skewed means is biased, by an amount that falls as the batches grow. */
  @Override
  protected int budget() {
    return 1024;
  }
}
