package org.quadrille.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.models.Quantity;
import org.quadrille.models.Requests;

/** At a = 2, b = 0 and steel = S355, with the readings v = [1, -5, 7] and w = [1, 1]. */
class VectorsAndCategoriesTest {
  private static double value(String y) {
    return Formulas.parse(
            Map.of("y", y, "size", "abs(v)", "sum", "a + b"),
            Requests.withSteel(Path.of("")).inputs(),
            List.of(new Quantity("v", 3, true), new Quantity("w", 2, true)))
        .compile(List.of("y"))
        .evaluate(new double[][] {{2}, {0}, {1}, {1}, {-5}, {7}, {1}, {1}})[0][0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "max(v); 7",
        "min(v); -5",
        "sum(v); 3",
        "mean(v); 1",
        "sum(size)/a; 6.5",
        "size[2]; 5",
        "mean((v - mean(v))^2); 24",
        "sum(max(v, 0)); 8",
        "sum(v > b) + sum; 4",
        "max(log(v)); NaN",
        "steel == \"S355\"; 1",
        "if('S355' != steel, 3, 4); 4"
      })
  void computes(String formula, double expected) {
    assertThat(Double.valueOf(value(formula))).isEqualTo(Double.valueOf(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "steel == 's355'; did you mean `S355`",
        "2*steel; takes names",
        "steel; takes names",
        "steel == 1; takes names",
        "steel < 'S355'; no order",
        "a == 'S355'; can only be compared",
        "steel == 'S355; never closed",
        "mean(a); a vector output",
        "sum(v, w); one vector",
        "max(v + w); 3 and 2 elements",
        "size[4]; unknown name"
      })
  void refuses(String formula, String message) {
    assertThatThrownBy(() -> value(formula))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining(message);
  }
}
