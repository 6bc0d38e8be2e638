package org.quadrille.models;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.study.Distribution;

/** The type that an input has for a program that tells integers from reals. */
public final class InputTypes {
  private InputTypes() {}

  /** The least and the greatest value, if all are whole numbers. */
  public static Optional<List<Long>> wholeRange(Distribution distribution) {
    if (plain(distribution) instanceof Distribution.Integers integers) {
      return Optional.of(List.of(integers.low(), integers.high()));
    }
    List<Double> values = listed(distribution);
    DoubleSummaryStatistics range = values.stream().mapToDouble(x -> x).summaryStatistics();
    return !values.isEmpty()
            && values.stream().allMatch(x -> x == Math.rint(x) && Math.abs(x) <= Integer.MAX_VALUE)
        ? Optional.of(List.of((long) range.getMin(), (long) range.getMax()))
        : Optional.empty();
  }

  /** Whether it varies over an interval. */
  public static boolean isContinuous(Distribution distribution) {
    return listed(distribution).isEmpty() && wholeRange(distribution).isEmpty();
  }

  private static List<Double> listed(Distribution distribution) {
    if (plain(distribution) instanceof Distribution.Constant constant) {
      return List.of(constant.value());
    }
    return plain(distribution) instanceof Distribution.Choice choice ? choice.values() : List.of();
  }

  private static Distribution plain(Distribution distribution) {
    return distribution instanceof Distribution.Custom custom
        ? custom.equivalent().map(InputTypes::plain).orElse(custom)
        : distribution;
  }
}
