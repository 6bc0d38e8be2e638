package org.quadrille.models.formula;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.quadrille.api.provider.Option;

/**
 * What a formula can compute. NaN in any operand gives NaN, in a condition too; only the branch
 * that {@code if} does not take may be NaN without harm.
 */
enum Operation {
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  NEGATE(1),
  LESS(2),
  AT_MOST(2),
  GREATER(2),
  AT_LEAST(2),
  EQUAL(2),
  UNEQUAL(2),
  // The rest are functions, under these names in lower case.
  IF(3),
  MIN(2),
  MAX(2),
  ABS(1),
  SQRT(1),
  EXP(1),
  LOG(1),
  LOG10(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  ATAN2(2),
  SINH(1),
  COSH(1),
  TANH(1),
  ASINH(1),
  ACOSH(1),
  ATANH(1),
  POW(2),
  FLOOR(1),
  CEIL(1),
  SIGN(1),
  MOD(2),
  AND(2),
  OR(2),
  NOT(1);

  static final Map<String, Operation> FUNCTIONS = functions();

  private final int arity;

  Operation(int arity) {
    this.arity = arity;
  }

  int arity() {
    return arity;
  }

  /** Whether it takes any further number of arguments, two at a time. */
  boolean chains() {
    return this == MIN || this == MAX || this == AND || this == OR;
  }

  private static Map<String, Operation> functions() {
    Map<String, Operation> byName = new LinkedHashMap<>();
    EnumSet.range(IF, NOT).forEach(function -> byName.put(Option.word(function), function));
    return Collections.unmodifiableMap(byName);
  }
}
