package org.quadrille.api.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;

class OptionsTest {
  private enum Fit {
    LEAST_SQUARES,
    BAYES
  }

  private static final Option<Integer> DEGREE = Option.integer("degree", "", 1, 9).withDefault(3);
  private static final Option<Fit> FIT = Option.oneOf("fit", "", Fit.class);
  private static final Descriptor DESCRIPTOR = Descriptor.of("poly", "", DEGREE, FIT);

  @Test
  void readsValuesAndDefaults() {
    Options options = Options.of(DESCRIPTOR, Map.of("fit", "least-squares"));
    assertThat(options.get(FIT)).isEqualTo(Fit.LEAST_SQUARES);
    assertThat(options.get(DEGREE)).isEqualTo(3);
  }

  @Test
  void namesAnUnknownKeyAndTheKnownOnes() {
    assertThatThrownBy(
            () -> Options.of(DESCRIPTOR, Map.of("degre", 2), List.of("method", "surrogate")))
        .hasMessage("unknown key `degre`; `poly` takes `degree`, `fit`")
        .isInstanceOfSatisfying(
            InvalidStudyException.class,
            e -> assertThat(e.key()).containsExactly("method", "surrogate", "degre"));
  }

  @Test
  void refusesAWrongValue() {
    for (Object wrong : List.of(0, 2.5, "3", Double.NaN, List.of(3), 4294967299L)) {
      assertThatThrownBy(() -> Options.of(DESCRIPTOR, Map.of("degree", wrong)))
          .hasMessageContaining("must be a whole number from 1 to 9");
    }
  }

  @Test
  void anOptionWithoutADefaultIsMissedWhenItIsNeeded() {
    Options options = Options.of(DESCRIPTOR, Map.of());
    assertThat(options.find(FIT)).isEmpty();
    assertThatThrownBy(() -> options.get(FIT))
        .hasMessage("`poly` needs `fit`: one of least-squares, bayes");
  }
}
