package org.quadrille.api.experiment;

import java.util.Arrays;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.method.Layout;

/**
 * Points at which an experiment wants runs. They are made a block at a time, so a batch may be
 * large.
 */
public final class Batch {
  private final long size;
  private final Optional<Layout> layout;
  private final Points points;
  private final Optional<String> approximation;

  private Batch(long size, Optional<Layout> layout, Points points, Optional<String> approximation) {
    if (size < 1) {
      throw new IllegalArgumentException("a batch needs at least one point");
    }
    this.size = size;
    this.layout = layout;
    this.points = points;
    this.approximation = approximation;
  }

  /** Points that were chosen: a column for each input that varies, in the input's own unit. */
  public static Batch at(double[][] points) {
    return new Batch(
        points[0].length,
        Optional.empty(),
        (first, count) ->
            Arrays.stream(points)
                .map(column -> Arrays.copyOfRange(column, (int) first, (int) first + count))
                .toArray(double[][]::new),
        Optional.empty());
  }

  /**
   * Points that are a fair sample of the inputs. {@link ExperimentContext#sample} makes one from a
   * design.
   */
  public static Batch sample(long size, Layout layout, Points points) {
    return new Batch(size, Optional.of(layout), points, Optional.empty());
  }

  /** The same points for one of the study's approximations, in place of its model. */
  public Batch on(String name) {
    return new Batch(size, layout, points, Optional.of(name));
  }

  /** The number of points. */
  public long size() {
    return size;
  }

  /** How the points were drawn, if they are a fair sample. */
  public Optional<Layout> layout() {
    return layout;
  }

  /** The points. */
  public Points points() {
    return points;
  }

  /** The approximation to run; nothing for the study's model. */
  public Optional<String> approximation() {
    return approximation;
  }

  /** Makes points on demand, from several threads and in any order. */
  @ConsumerType
  @FunctionalInterface
  public interface Points {
    /** New columns with some consecutive points, counted within the batch. */
    double[][] get(long first, int count);
  }
}
