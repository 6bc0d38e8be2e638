package org.quadrille.optimize;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.reliability.LimitState;

/**
 * What a formula takes of the outputs at a design.
 *
 * @param state the limits of a probability. Otherwise one limit without a value, whose side is that
 *     of the tail in question
 * @param tail the probability beyond a quantile
 * @param complement whether the formula gets 1 less the probability, since it is that of success
 * @param formula if a moment is of that; the state then has a limit for each of its outputs
 */
record Statistic(
    Kind kind, LimitState state, double tail, boolean complement, Optional<KinkedFormula> formula) {
  enum Kind {
    MEAN,
    SD,
    QUANTILE,
    PROBABILITY
  }

  static Statistic probability(LimitState state, boolean complement) {
    return new Statistic(Kind.PROBABILITY, state, Double.NaN, complement, Optional.empty());
  }

  /** A moment of one column of the runs, or its quantile at a probability. */
  static Statistic of(Kind kind, String name, int column, double probability) {
    double side = probability < 0.5 ? -1 : 1;
    return new Statistic(
        kind,
        new LimitState(List.of(new LimitState.Limit(name, column, Double.NaN, side)), false),
        Math.min(probability, 1 - probability),
        false,
        Optional.empty());
  }

  /** A moment of a formula of some outputs. */
  static Statistic of(Kind kind, KinkedFormula formula, List<LimitState.Limit> outputs) {
    return new Statistic(kind, new LimitState(outputs, false), 0.5, false, Optional.of(formula));
  }

  /** Where the runs hold the values of which it is a moment. */
  int column() {
    return formula.map(KinkedFormula::column).orElse(state.limits().get(0).column());
  }

  boolean isProbability() {
    return kind == Kind.PROBABILITY;
  }

  boolean isMoment() {
    return kind == Kind.MEAN || kind == Kind.SD;
  }

  /** 1 if it grows as the margin falls, and else -1. */
  double side() {
    return isProbability() ? 1 : state.limits().get(0).side();
  }

  /** The limits as {@code [failure]} would state them. */
  FailureCriterion criterion(double allowed) {
    Map<String, Double> above = new LinkedHashMap<>();
    Map<String, Double> below = new LinkedHashMap<>();
    state
        .limits()
        .forEach(limit -> (limit.side() > 0 ? above : below).put(limit.output(), limit.value()));
    return new FailureCriterion(
        above,
        below,
        state.all(),
        Double.isNaN(allowed) ? OptionalDouble.empty() : OptionalDouble.of(allowed),
        OptionalDouble.empty());
  }
}
