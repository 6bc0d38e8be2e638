package org.quadrille.api.model;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** What is studied. Implement one of its subtypes, such as {@link BlockModel}. */
@ConsumerType
public interface Model extends AutoCloseable {
  /** The names of the outputs to analyse, with each element of a vector output on its own. */
  List<String> outputs();

  /**
   * The names of the columns that a run gives: the outputs, and then whatever more was asked for in
   * {@link ModelRequest#columns()}.
   */
  default List<String> columns() {
    return outputs();
  }

  /** The vector outputs, each with the names of its elements among the outputs. */
  default Map<String, List<String>> series() {
    return Map.of();
  }

  /** Frees what the model holds. */
  @Override
  default void close() {}
}
