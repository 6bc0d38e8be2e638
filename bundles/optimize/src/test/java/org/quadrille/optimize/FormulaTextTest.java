package org.quadrille.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class FormulaTextTest {
  @Provide
  Arbitrary<String> terms() {
    return Arbitraries.recursive(
        () -> Arbitraries.of("y", "1e-3", "`a < (b,`", "'mean('", "v[2]", "meant"),
        inner ->
            Combinators.combine(
                    Arbitraries.of("%s + %s", "(%s < %s)", "max(%s, %s)", "if (%s >= %s, 1, 0)"),
                    inner,
                    inner)
                .as(String::formatted),
        0,
        3);
  }

  @Property(seed = "1", tries = 200)
  void anInequalityIsPartedAtItsOwnOperator(
      @ForAll("terms") String left, @ForAll("terms") String right) {
    assertThat(FormulaText.inequality(left + "<=" + right))
        .contains(new FormulaText.Inequality(left, "<=", right));
    assertThat(FormulaText.inequality(left)).isEmpty();
    assertThat(FormulaText.inequality("0 < " + left + " < " + right)).isEmpty();
  }

  @Property(seed = "1", tries = 200)
  void aCallKeepsItsArgumentsWhole(@ForAll("terms") String one, @ForAll("terms") String other) {
    assertThat(FormulaText.calls(one + " - mean (" + one + ", " + other + ")/2", List.of("mean")))
        .singleElement()
        .extracting(FormulaText.Call::arguments)
        .isEqualTo(List.of(one, other));
  }

  @Property(seed = "1", tries = 500)
  void aCallInAnyTextEndsWithItsBracket(
      @ForAll @Chars({'f', '(', ')', ',', '`', '\'', '<', ' ', '1'}) String text) {
    for (FormulaText.Call call : FormulaText.calls(text, List.of("f"))) {
      assertThat(text.substring(call.start(), call.end())).startsWith("f").endsWith(")");
    }
  }

  @Test
  void namesAreNeitherFunctionsNorNumbersNorTexts() {
    assertThat(FormulaText.names("max(2e3*b, `wall temp`) + (s == \"S355\")*v[12]"))
        .containsExactly("b", "wall temp", "s", "v[12]");
  }
}
