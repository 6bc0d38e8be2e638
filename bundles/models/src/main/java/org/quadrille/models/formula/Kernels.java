package org.quadrille.models.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The loop of each operation. */
final class Kernels {
  /** Above this, x² + 1 rounds to x², and x² may overflow. */
  private static final double LARGE = 0x1p28;

  private static final double LOG_2 = 0.6931471805599453;

  private Kernels() {}

  static Kernel of(Operation operation) {
    return switch (operation) {
      case ADD -> Loops::add;
      case SUBTRACT -> Loops::subtract;
      case MULTIPLY -> Loops::multiply;
      case DIVIDE -> Loops::divide;
      case NEGATE -> Loops.times(-1);
      case LESS -> Loops::less;
      case AT_MOST -> Loops::atMost;
      case GREATER -> (a, b, c, out, n) -> Loops.less(b, a, c, out, n);
      case AT_LEAST -> (a, b, c, out, n) -> Loops.atMost(b, a, c, out, n);
      case EQUAL -> pairs((x, y) -> x == y ? 1 : 0);
      case UNEQUAL -> pairs((x, y) -> x != y ? 1 : 0);
      case IF -> Loops::choose;
      case MIN -> Loops::min;
      case MAX -> Loops::max;
      case ABS -> Loops::abs;
      case SQRT -> Loops::sqrt;
      case EXP -> Loops::exp;
      case LOG -> Loops::log;
      case LOG10 -> each(StrictMath::log10);
      case SIN -> new Sine(0);
      case COS -> new Sine(1);
      case TAN -> each(StrictMath::tan);
      case ASIN -> each(StrictMath::asin);
      case ACOS -> each(StrictMath::acos);
      case ATAN -> each(StrictMath::atan);
      case ATAN2 -> pairs(StrictMath::atan2);
      case SINH -> each(StrictMath::sinh);
      case COSH -> each(StrictMath::cosh);
      case TANH -> each(StrictMath::tanh);
      case ASINH -> each(Kernels::asinh);
      case ACOSH -> each(Kernels::acosh);
      case ATANH -> each(x -> (StrictMath.log1p(x) - StrictMath.log1p(-x)) / 2);
      case POW -> pairs(StrictMath::pow);
      case FLOOR -> each(Math::floor);
      case CEIL -> each(Math::ceil);
      case SIGN -> each(Math::signum);
      case MOD -> pairs(Kernels::mod);
      case AND -> pairs((x, y) -> x != 0 && y != 0 ? 1 : 0);
      case OR -> pairs((x, y) -> x != 0 || y != 0 ? 1 : 0);
      case NOT -> each(x -> Double.isNaN(x) ? x : x == 0 ? 1 : 0);
    };
  }

  private static Kernel each(DoubleUnaryOperator function) {
    return (a, b, c, out, n) -> {
      for (int i = 0; i < n; i++) {
        out[i] = function.applyAsDouble(a[i]);
      }
    };
  }

  private static Kernel pairs(DoubleBinaryOperator function) {
    return (a, b, c, out, n) -> {
      for (int i = 0; i < n; i++) {
        boolean failed = Double.isNaN(a[i]) || Double.isNaN(b[i]);
        out[i] = failed ? Double.NaN : function.applyAsDouble(a[i], b[i]);
      }
    };
  }

  private static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(
        size > LARGE
            ? StrictMath.log(size) + LOG_2
            : StrictMath.log1p(size + x * x / (1 + Math.sqrt(1 + x * x))),
        x);
  }

  private static double acosh(double x) {
    if (x < 1) {
      return Double.NaN;
    }
    return x > LARGE
        ? StrictMath.log(x) + LOG_2
        : StrictMath.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
  }

  /** The remainder with the sign of the divisor. */
  private static double mod(double x, double y) {
    double remainder = x % y;
    return remainder != 0 && (remainder < 0) != (y < 0) ? remainder + y : remainder;
  }
}
