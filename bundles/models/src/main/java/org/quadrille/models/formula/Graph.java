package org.quadrille.models.formula;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The values that formulas compute, numbered so that each follows its operands. It folds constants,
 * shares equal parts, and turns fixed powers into products. It never reorders arithmetic.
 */
final class Graph {
  /** Products lose about one unit in the last place for each unit of the exponent. */
  private static final int LARGEST_PRODUCT = 32;

  /** Each fractional exponent holds 4 KB of tables. */
  private static final int MOST_TABLES = 256;

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Map<Operation, Kernel> kernels = new EnumMap<>(Operation.class);
  private final Map<Double, Kernel> sums = new HashMap<>();
  private final Map<Double, Kernel> products = new HashMap<>();
  private final Map<Double, Kernel> powers = new HashMap<>();

  List<Node> nodes() {
    return nodes;
  }

  int constant(double value) {
    return add(new Node.Constant(value));
  }

  int variable(int column) {
    return add(new Node.Variable(column));
  }

  int apply(Operation operation, Integer... operands) {
    if (operands.length == 2) {
      boolean commutes = operation == Operation.ADD || operation == Operation.MULTIPLY;
      if (nodes.get(operands[1]) instanceof Node.Constant right) {
        return withConstant(operation, operands[0], right.value());
      } else if (commutes && nodes.get(operands[0]) instanceof Node.Constant left) {
        return withConstant(operation, operands[1], left.value());
      }
    }
    return computed(kernel(operation), operands);
  }

  private int withConstant(Operation operation, int x, double constant) {
    return switch (operation) {
      case ADD -> computed(sums.computeIfAbsent(constant, Loops::plus), x);
      case SUBTRACT -> computed(sums.computeIfAbsent(-constant, Loops::plus), x);
      case MULTIPLY -> computed(products.computeIfAbsent(constant, Loops::times), x);
      case POW -> power(x, constant);
      default -> computed(kernel(operation), x, constant(constant));
    };
  }

  private int power(int x, double exponent) {
    int whole = (int) exponent;
    double fraction = exponent - whole;
    if (exponent == 0
        || !(Math.abs(exponent) <= LARGEST_PRODUCT)
        || nodes.get(x) instanceof Node.Constant
        || (fraction != 0 && powers.size() == MOST_TABLES && !powers.containsKey(fraction))) {
      return computed(kernel(Operation.POW), x, constant(exponent));
    } else if (fraction == 0) {
      return whole > 0
          ? product(x, whole)
          : apply(Operation.DIVIDE, constant(1), product(x, -whole));
    } else if (exponent < -1 || exponent == -0.5) {
      return apply(Operation.DIVIDE, constant(1), power(x, -exponent));
    }
    int root =
        fraction == 0.5
            ? apply(Operation.SQRT, x)
            : computed(powers.computeIfAbsent(fraction, FractionalPower::new), x);
    return whole == 0 ? root : apply(Operation.MULTIPLY, product(x, whole), root);
  }

  /** A positive whole power, by squaring. */
  private int product(int x, int count) {
    if (count == 1) {
      return x;
    }
    int half = product(x, count / 2);
    int square = apply(Operation.MULTIPLY, half, half);
    return count % 2 == 0 ? square : apply(Operation.MULTIPLY, square, x);
  }

  private Kernel kernel(Operation operation) {
    return kernels.computeIfAbsent(operation, Kernels::of);
  }

  private int computed(Kernel kernel, Integer... operands) {
    double[][] values = new double[3][1];
    for (int i = 0; i < operands.length; i++) {
      if (!(nodes.get(operands[i]) instanceof Node.Constant constant)) {
        return add(new Node.Computed(kernel, List.of(operands)));
      }
      values[i][0] = constant.value();
    }
    kernel.apply(values[0], values[1], values[2], values[0], 1);
    return constant(values[0][0]);
  }

  private int add(Node node) {
    Integer known = numbers.putIfAbsent(node, nodes.size());
    if (known != null) {
      return known;
    }
    nodes.add(node);
    return nodes.size() - 1;
  }
}
