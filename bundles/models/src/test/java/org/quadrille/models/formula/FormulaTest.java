package org.quadrille.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.BlockModel;
import org.quadrille.models.Requests;

class FormulaTest {
  static BlockModel open(Map<String, ?> formulas, String... columns) {
    return (BlockModel)
        Requests.open(
            new FormulaProvider(),
            Path.of(""),
            Map.of("outputs", List.of("y"), "formulas", formulas),
            columns);
  }

  static double value(String formula, double a, double b) {
    return open(Map.of("y", formula)).evaluate(new double[][] {{a}, {b}})[0][0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a + 2*b | 8
          -a^2 | -4
          a^b^2 | 512
          a^-b | 0.125
          (-a)^b | -8
          (-a)^3 | -8
          b - a - 1 | 0
          12/a/b | 2
          1/2 + .5e1 + 1. | 6.5
          a*-b - -1 | -5
          if(a < b, 1, 2) + (a >= b) + (a <= 2) + (b > a) + (a == 2) + (a != 2) | 4
          min(b, a, 7) + max(a, b, 1) | 5
          and(a, b, 0) + or(0, a) + not(0) | 2
          mod(-7, b) + floor(-0.5) + ceil(0.5) + sign(-a) + abs(-b) | 4
          log(exp(a)) + log10(1000) + sqrt(a*8) + pow(a, b) | 17
          sin(pi/a) + cos(0*a) + tan(atan(b)) + atan2(0, a) | 5
          asinh(sinh(-a)) + acosh(cosh(b)) + atanh(tanh(a)) | 3
          asin(1)*a/pi + acos(1) | 1
          if(a > 0, b, sqrt(-1)) | 3
          `a` + 1 | 3
          """)
  void computes(String formula, double expected) {
    assertThat(value(formula, 2, 3)).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(N > 0, 1, 2)",
        "if(N, 1, 2)",
        "N <= 1",
        "N == N",
        "N != 1",
        "min(N, 1)",
        "max(1, N)",
        "0*N",
        "N^0",
        "1^N",
        "not(N)",
        "or(1, N)",
        "and(0, N)",
        "sign(N)",
        "sin(N)",
        "N^0.3",
        "(-a)^0.3",
        "(-a)^2.5",
        "acosh(-a)"
      })
  void neverHidesNan(String formula) {
    assertThat(value(formula.replace("N", "sqrt(-a)"), 2, 3)).isNaN();
    assertThat(value(formula.replace("N", "sqrt(-1)"), 2, 3)).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a ** 2 | character 3: a power is written `^`
          a + B | character 5: unknown name `B`; did you mean `b`?
          a + weight | known are `a`, `b` and `pi`
          sqr(a) | did you mean `sqrt`?
          2a | `*` is missing before `a`
          a*(b + 1 | character 3: this `(` is never closed
          a) | closes nothing
          a + | missing at the end
          0 < a < 1 | do not chain
          if(a, b) | takes 3 arguments, not 2
          max(a) | 2 or more
          sin() | not 0
          sin + 1 | is a function
          y + 1 | y -> y
          1,5 | decimals take a point
          y = a | right-hand side
          1e999 | too large
          java.lang.System.exit(1) | no meaning
          ' ' | is empty
          """)
  void namesTheMistake(String formula, String message) {
    refused(() -> open(Map.of("y", formula)), "y", message);
  }

  @Test
  void checksTheTable() {
    refused(() -> open(Map.of("y", "a", "a", "1")), "a", "both a formula and an input");
    refused(() -> open(Map.of("y", "a", "exp", "1")), "exp", "built-in function");
    refused(() -> open(Map.of("y", "a", "unused", "c")), "unused", "unknown name");
    refused(() -> open(new TreeMap<>(Map.of("y", "u", "u", "v", "v", "u"))), "v", "u -> v -> u");
    assertThatThrownBy(() -> open(Map.of("Y", "a"))).hasMessageContaining("did you mean `Y`");
    assertThatThrownBy(() -> open(Map.of("y", "a"), "g")).hasMessageContaining("needs `g`");
  }

  @Test
  void givesFurtherColumnsAfterTheOutputs() {
    BlockModel model =
        open(Map.of("y", "g*k", "g", "a + b", "k", 10, "same", "g"), "g", "y", "same", "k");
    assertThat(model.columns()).containsExactly("y", "g", "same", "k");
    assertThat(model.evaluate(new double[][] {{1, 2}, {3, 4}}))
        .isDeepEqualTo(new double[][] {{40, 60}, {4, 6}, {4, 6}, {10, 10}});
  }

  @Test
  void limitsNestingButNotLength() {
    assertThat(value("abs(".repeat(200) + "a" + ")".repeat(200), 2, 0)).isEqualTo(2);
    refused(() -> value("(".repeat(201) + "a" + ")".repeat(201), 2, 0), "y", "limit of 200");
    refused(() -> value("a^".repeat(50_000) + "a", 2, 0), "y", "limit of 200");
    assertThat(value("-".repeat(50_001) + "a" + " + b".repeat(20_000), 2, 1)).isEqualTo(19_998);
    Map<String, String> chain = new LinkedHashMap<>(Map.of("y", "f20000"));
    for (int i = 20_000; i > 0; i--) {
      chain.put("f" + i, "f" + (i - 1) + " + 1");
    }
    chain.put("f0", "a");
    assertThat(open(chain).evaluate(new double[][] {{2}, {0}})[0]).containsExactly(20_002);
  }

  private static void refused(ThrowingCallable call, String formula, String message) {
    assertThatThrownBy(call)
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            InvalidStudyException.class,
            e -> assertThat(e.key()).containsExactly("model", "formulas", formula));
  }
}
