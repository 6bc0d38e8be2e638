package org.quadrille.api.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.result.Estimate;

class DigitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      77.651349   | 0.0312   | 77.65 ± 0.04
      77.651349   | 0.03     | 77.65 ± 0.03
      77.651349   | 0.00123  | 77.6513 ± 0.0013
      -2078.93    | 41       | -2080 ± 50
      1000000001.5 | 0.0004  | 1000000001.5000 ± 0.0004
      1.5         | 4e-10    | 1.5000000000 ± 4e-10
      1.23456e-9  | 4e-12    | (1.235 ± 0.004)e-9
      3.14159e12  | 5e9      | (3.142 ± 0.005)e12
      -1e-20      | 3e-17    | (0 ± 3)e-17
      0.001       | 0.5      | 0.0 ± 0.5
      0.1         | 0        | 0.1
      0           | 0        | 0
      2.718281828 | NaN      | 2.71828 (no interval)
      NaN         | NaN      | undefined
      """)
  void keepsTheDigitsThatTheIntervalSupports(double value, double halfWidth, String shown) {
    assertThat(Digits.of(Estimate.around(value, halfWidth))).isEqualTo(shown);
  }

  @Test
  void showsBothEndsOfALopsidedInterval() {
    assertThat(Digits.of(new Estimate(0.0312, 0.0251, 0.0598))).isEqualTo("0.031 [0.025, 0.060]");
  }

  @Test
  void cutsASharesDigitsButKeepsATinyOneThatIsSurelyThere() {
    assertThat(Digits.share(Estimate.around(0.8289231, 1e-5))).isEqualTo("0.8289 ± 0.0001");
    assertThat(Digits.share(Estimate.around(-2e-7, 1e-5))).isEqualTo("0.0000 ± 0.0001");
    assertThat(Digits.share(Estimate.around(7.0237e-5, 4e-6))).isEqualTo("0.000070 ± 0.000004");
    assertThat(Digits.share(new Estimate(0.9999999999999998, 0.97454, 1)))
        .isEqualTo(Digits.share(new Estimate(1, 0.97454, 1)));
  }

  @Property(seed = "1", tries = 300)
  void whatIsShownReadsBackAsTheEstimate(
      @ForAll @DoubleRange(min = -10, max = 10) double mantissa,
      @ForAll @IntRange(min = -200, max = 200) int power,
      @ForAll @DoubleRange(min = -1, max = 9) double digits) {
    double value = mantissa * Math.pow(10, power);
    double half = Math.pow(10, power - digits);
    String text = Digits.of(Estimate.around(value, half));
    Matcher shown = Pattern.compile("\\(?(\\S+) ± ([^)]+)\\)?(e.*)?").matcher(text);
    if (shown.matches()) {
      String unit = Objects.requireNonNullElse(shown.group(3), "");
      assertThat(Double.parseDouble(shown.group(1) + unit)).isCloseTo(value, within(half / 5));
      assertThat(Double.parseDouble(shown.group(2) + unit) / half).isBetween(0.99, 1.34);
    } else {
      double[] parts =
          Stream.of(text.split("[\\[\\], ]+")).mapToDouble(Double::parseDouble).toArray();
      assertThat(parts)
          .containsExactly(new double[] {value, value - half, value + half}, within(half / 3));
      assertThat(Math.signum(parts[1] * Math.signum(parts[2])))
          .isEqualTo(Math.signum((value - half) * Math.signum(value + half)));
    }
  }

  @Test
  void roundingChangesNoStatement() {
    assertThat(Digits.of(new Estimate(0.29, 0.085, 0.60))).isEqualTo("0.29 [0.085, 0.60]");
    assertThat(Digits.of(new Estimate(26, 0, 1500))).isEqualTo("26 [0, 1500]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2.1e-5  | 1.8e-5  | 2.5e-5  | NaN     | 2.1e-5 [1.8e-5, 2.5e-5]
          8e-4    | 0       | 0.029   | NaN     | 8.0e-4 [0, 0.029]
          0       | 0       | 1e-10   | NaN     | below 1e-10
          1       | 0.9712  | 1       | NaN     | above 0.9712
          0.9996  | 0.9     | 1       | NaN     | 0.9996 [0.90, 1]
          9e-5    | 5e-5    | 1.24e-4 | 1.25e-4 | 9.0e-5 [5.0e-5, 1.24e-4]
          9e-5    | 5e-5    | 9.97e-5 | 1e-4    | 9.0e-5 [5.0e-5, 9.97e-5]
          3.71e-7 | NaN     | NaN     | NaN     | 3.7e-7
          """)
  void writesAProbabilityWithItsEnds(
      double value, double low, double high, double allowed, String shown) {
    assertThat(Digits.probability(new Estimate(value, low, high), allowed)).isEqualTo(shown);
  }

  @Property(seed = "1", tries = 300)
  void aProbabilityAsShownGivesTheSameVerdict(
      @ForAll @IntRange(min = 1, max = 12) int power,
      @ForAll @IntRange(min = 900, max = 1100) int low,
      @ForAll @IntRange(min = 1, max = 900) int width,
      @ForAll @IntRange(min = 900, max = 1100) int requirement) {
    Estimate exact =
        new Estimate(
            scaled(low + width / 2.0, power), scaled(low, power), scaled(low + width, power));
    double allowed = scaled(requirement, power);
    double[] shown =
        Stream.of(Digits.probability(exact, allowed).split("[\\[\\], ]+"))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(shown[1]).isBetween(0.85 * exact.low(), exact.low());
    assertThat(shown[2]).isBetween(exact.high(), 1.15 * exact.high());
    assertThat(List.of(shown[1] > allowed, shown[2] <= allowed))
        .containsExactly(exact.low() > allowed, exact.high() <= allowed);
  }

  private static double scaled(double thousandths, int power) {
    return BigDecimal.valueOf(thousandths).scaleByPowerOfTen(-3 - power).doubleValue();
  }
}
