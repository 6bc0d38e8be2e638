package org.quadrille.sensitivity.pattern;

import java.util.List;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Warning;

/**
 * A design in which each point of a sample has become several consecutive runs.
 *
 * @param fixedPattern whether the pattern is the same at every budget
 */
public record ExpandedDesign(
    Design sample,
    int runsPerPoint,
    Expansion expansion,
    boolean fixedPattern,
    List<Warning> warnings)
    implements Design {
  @Override
  public long size() {
    return sample.size() * runsPerPoint;
  }

  @Override
  public Layout layout() {
    return sample.layout().times(runsPerPoint);
  }

  @Override
  public boolean isExtensible() {
    return fixedPattern && sample.isExtensible();
  }

  @Override
  public double[][] points(long first, int count) {
    long point = first / runsPerPoint;
    return expansion.runs(point, sample.points(point, count / runsPerPoint));
  }

  /** Makes the runs of some of the sample's points. */
  @FunctionalInterface
  public interface Expansion {
    /** The runs of the points from number {@code first} on, a column for each input. */
    double[][] runs(long first, double[][] points);
  }
}
