package org.quadrille.api.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A model that computes in this process, on a block of points at a time. Its runs are not stored.
 */
@ConsumerType
public interface BlockModel extends Model {
  /** A model from a function of many points, as {@link #evaluate} describes it. */
  static BlockModel ofBlocks(List<String> outputs, UnaryOperator<double[][]> function) {
    return new FunctionModel(List.copyOf(outputs), function, Integer.MAX_VALUE);
  }

  /** A model from a function of one point, which gives a value for each output. */
  static BlockModel ofPoints(List<String> outputs, UnaryOperator<double[]> function) {
    return FunctionModel.ofPoints(List.copyOf(outputs), function);
  }

  /**
   * Runs the model. It is called from several threads. NaN or an infinity marks a failed run, and
   * an exception fails all of these runs.
   *
   * @param inputs a column for each of the study's inputs, constants too; not to be changed
   * @return a new array for each of {@link #columns()}
   */
  double[][] evaluate(double[][] inputs);

  /** The most points for one call. A slow model keeps it small, to share the work among threads. */
  default int batchSize() {
    return Integer.MAX_VALUE;
  }

  /** Whether running it again costs less than remembering its results, as with a formula. */
  default boolean isCheap() {
    return false;
  }
}
