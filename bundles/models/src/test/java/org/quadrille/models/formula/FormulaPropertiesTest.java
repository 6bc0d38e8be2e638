package org.quadrille.models.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.BlockModel;

class FormulaPropertiesTest {
  private record Expression(String text, DoubleBinaryOperator value) {}

  @Property(tries = 300, seed = "1")
  void equalsADirectEvaluationToTheBit(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Expression expression = expression(random, 6);
    double[][] points = {
      random.doubles(520, -2, 2).toArray(), random.doubles(520, -2, 2).toArray()
    };
    double[] expected = new double[520];
    Arrays.setAll(expected, i -> expression.value().applyAsDouble(points[0][i], points[1][i]));
    double[] actual = FormulaTest.open(Map.of("y", expression.text())).evaluate(points)[0];
    assertThat(Arrays.equals(actual, expected)).as(expression.text()).isTrue();
  }

  @Property(tries = 1000, seed = "2")
  void anyTextCompilesOrIsRefusedWithItsKey(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String[] parts = "a b 1 2.5e ( ) ( ) , + - * / ^ < = ` [ . min if \u00e9 \ud83d".split(" ");
    String text =
        random
            .ints(random.nextInt(9), 0, parts.length)
            .mapToObj(i -> parts[i])
            .collect(Collectors.joining());
    try {
      assertThat(FormulaTest.open(Map.of("y", text)).evaluate(new double[2][3])[0]).hasSize(3);
    } catch (InvalidStudyException e) {
      assertThat(e.key()).containsExactly("model", "formulas", "y");
    }
  }

  @Property(tries = 200, seed = "3")
  void fixedPowersAreAccurate(@ForAll @IntRange(min = -6000, max = 6000) int thousandths) {
    double p = thousandths % 3 == 0 ? Math.rint(thousandths / 500.0) / 2 : thousandths / 1000.0;
    double[] x = new SplittableRandom(thousandths).doubles(500, -100, 100).map(Math::exp).toArray();
    System.arraycopy(new double[] {0, 1, -2, Double.POSITIVE_INFINITY}, 0, x, 0, 4);
    assertClose("a^(" + p + ")", x, v -> StrictMath.pow(v, p), 4 + Math.abs(p));
  }

  @Test
  void sinesAreAccurateNearTheirZerosToo() {
    SplittableRandom random = new SplittableRandom(4);
    double[] x = new double[100_000];
    Arrays.setAll(
        x, i -> i < 8000 ? i * Math.PI / 2 : random.nextDouble(-1, 1) * Math.pow(10, i % 12 - 5));
    assertClose("sin(a)", x, StrictMath::sin, 4);
    assertClose("cos(a)", x, StrictMath::cos, 4);
  }

  @Test
  void aValueDependsNeitherOnItsPlaceNorOnTheJit() {
    BlockModel model =
        FormulaTest.open(Map.of("y", "a^0.758*b^-2.3 + exp(a)*log(b) + sin(9*a)*cos(b) + a^b"));
    double[][] points = {
      new SplittableRandom(1).doubles(1500).toArray(),
      new SplittableRandom(2).doubles(1500).toArray()
    };
    double[] alone = new double[1500];
    Arrays.setAll(
        alone, i -> model.evaluate(new double[][] {{points[0][i]}, {points[1][i]}})[0][0]);
    for (int round = 0; round < 1000; round++) {
      assertThat(Arrays.equals(model.evaluate(points)[0], alone)).isTrue();
    }
  }

  private static void assertClose(
      String formula, double[] x, DoubleUnaryOperator exact, double ulps) {
    double[] actual = FormulaTest.open(Map.of("y", formula)).evaluate(new double[][] {x, x})[0];
    for (int i = 0; i < x.length; i++) {
      double expected = exact.applyAsDouble(x[i]);
      if (Double.compare(actual[i], expected) != 0) {
        assertThat(Math.abs(actual[i] - expected) / Math.ulp(expected))
            .as("%s at %s", formula, x[i])
            .isLessThanOrEqualTo(ulps);
      }
    }
  }

  private static Expression expression(SplittableRandom random, int depth) {
    if (depth == 0 || random.nextInt(6) == 0) {
      double number = random.nextInt(8) / 2.0;
      return switch (random.nextInt(3)) {
        case 0 -> new Expression("a", (a, b) -> a);
        case 1 -> new Expression("b", (a, b) -> b);
        default -> new Expression("" + number, (a, b) -> number);
      };
    }
    Expression left = expression(random, depth - 1);
    Expression right = random.nextInt(5) == 0 ? left : expression(random, depth - 1);
    Expression operation =
        switch (random.nextInt(7)) {
          case 0 -> new Expression("(%s + %s)", (x, y) -> x + y);
          case 1 -> new Expression("(%s - %s)", (x, y) -> x - y);
          case 2 -> new Expression("(%s * -%s)", (x, y) -> x * -y);
          case 3 -> new Expression("(%s / %s)", (x, y) -> x / y);
          case 4 -> new Expression("max(%s, %s)", Math::max);
          case 5 -> new Expression("(%s^2 - abs(%s))", (x, y) -> x * x - Math.abs(y));
          default ->
              new Expression("if(%s > 0, %s, 1)", (x, y) -> x > 0 ? y : Double.isNaN(x) ? x : 1);
        };
    return new Expression(
        operation.text().formatted(left.text(), right.text()),
        (a, b) ->
            operation
                .value()
                .applyAsDouble(
                    left.value().applyAsDouble(a, b), right.value().applyAsDouble(a, b)));
  }
}
