package org.quadrille.models.formula;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.provider.Option;

/**
 * What turns a vector into a number. Unlike a function's, these names are free for a formula to
 * take.
 */
enum Reduction {
  MIN(Operation.MIN),
  MAX(Operation.MAX),
  SUM(Operation.ADD),
  MEAN(Operation.ADD);

  private final Operation step;

  Reduction(Operation step) {
    this.step = step;
  }

  static Optional<Reduction> named(String name) {
    return Stream.of(values()).filter(each -> Option.word(each).equals(name)).findFirst();
  }

  int apply(Graph graph, List<Integer> elements) {
    int result = elements.stream().reduce((a, b) -> graph.apply(step, a, b)).orElseThrow();
    return this == MEAN
        ? graph.apply(Operation.DIVIDE, result, graph.constant(elements.size()))
        : result;
  }
}
