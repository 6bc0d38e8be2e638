package org.quadrille.engine.measurements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.formats.study.DistributionSource.Request;
import org.quadrille.formats.table.MeasuredTable;
import org.quadrille.numerics.distribution.Marginal;

class ColumnFitTest {
  private static final double[] HEIGHTS =
      new Random(4)
          .doubles(90, -1, 1)
          .map(u -> Math.rint(120 * Math.exp(0.5 * u * u * u + 0.4 * u)) / 100)
          .toArray();

  @TempDir private Path folder;

  private static String rows(IntFunction<Object> row) {
    return IntStream.range(0, HEIGHTS.length)
        .mapToObj(i -> row.apply(i) + "\n")
        .collect(Collectors.joining());
  }

  private ColumnFit fit(String text, Optional<List<String>> missing) throws IOException {
    MeasuredTable table =
        MeasuredTable.read(
            Files.writeString(folder.resolve("m.csv"), text),
            List.of("h"),
            missing.orElse(List.of()),
            Map.of());
    return ColumnFit.of(
        table,
        table.columns().get(0),
        new Request(Optional.empty(), missing, List.of(), Optional.empty()));
  }

  private ColumnFit fit(String text) throws IOException {
    return fit(text, Optional.empty());
  }

  private static List<String> codes(ColumnFit fit) {
    return fit.input().sample().warnings().stream().map(Warning::code).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "99.00",
        "-999",
        "9999",
        "-1",
        "-999.25",
        "1e30",
        "9.96921e36",
        "32767",
        "MM",
        "NA",
        "broken"
      })
  void aGapIsNeverAMeasurement(String gap) throws IOException {
    ColumnFit clean = fit("t,h\n" + rows(i -> i + "," + (i % 3 == 1 ? HEIGHTS[i] : "")));
    ColumnFit gappy = fit("t,h\n" + rows(i -> i + "," + (i % 3 == 1 ? HEIGHTS[i] : gap)));
    assertThat(gappy.input().distribution()).isEqualTo(clean.input().distribution());
    assertThat(gappy.account()).isEqualTo("30 measurements, and 60 missing");
    assertThat(codes(gappy))
        .isEqualTo(gap.matches("MM|NA") ? List.of() : List.of("missing-values"));
  }

  @Test
  void oneCodeIsFoundAndAListedOneDrawsNoWarning() throws IOException {
    String text = "h\n" + rows(i -> i == 7 ? "-999" : i == 0 ? "x" : HEIGHTS[i]);
    assertThat(codes(fit(text, Optional.of(List.of("x"))))).containsExactly("missing-values");
    ColumnFit listed = fit(text, Optional.of(List.of("-999.0", "X")));
    assertThat(listed.account()).isEqualTo("88 measurements, and 2 missing");
    assertThat(codes(listed)).isEmpty();
    assertThat(fit(text, Optional.of(List.of())).values()).contains(-999);
  }

  @Test
  void aNumberThatOnlyLooksLikeACodeIsKept() throws IOException {
    assertThat(fit("h\n" + rows(i -> i == 5 ? 99 : Math.rint(33 * HEIGHTS[i]))).account())
        .isEqualTo("90 measurements");
    assertThat(fit("h\n" + rows(i -> i == 5 ? -1 : Math.rint(6 * HEIGHTS[i]) - 3)).account())
        .isEqualTo("90 measurements");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "777"})
  void aFarPileThatMayBeEitherIsRefused(String pile) {
    assertThatThrownBy(() -> fit("h\n" + rows(i -> i % 9 == 0 ? pile : 40 + HEIGHTS[i])))
        .hasMessageContainingAll("`h` is " + pile + " in 10 rows", "`missing`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "h|%s|<1",
        "h|%s|< 1.0",
        "well,h|W,%s|<=1",
        "well;h|W;%s|<1,0",
        "h\tnote|%s\tok|\u22641",
        "h|%s|0.5"
      })
  void censoredCellsGiveOneFitHoweverTheyAreWritten(String header, String row, String limit)
      throws IOException {
    ColumnFit plain = fit("t,h\n" + rows(i -> i + "," + (HEIGHTS[i] < 1 ? "<1" : HEIGHTS[i])));
    Locale locale = header.contains(";") ? Locale.GERMANY : Locale.ROOT;
    ColumnFit other =
        fit(
            header
                + "\n"
                + rows(
                    i ->
                        row.formatted(
                            HEIGHTS[i] < 1 ? limit : String.format(locale, "%.2f", HEIGHTS[i]))));
    assertThat(other.account())
        .isEqualTo(plain.account())
        .startsWith("90 measurements, ")
        .endsWith("censored");
    assertThat(other.input().distribution()).isEqualTo(plain.input().distribution());
  }

  @Test
  void wordsForALimitAreCensoredAtTheLastValue() throws IOException {
    ColumnFit fit = fit("well,h\nW,ND\nW,run-out\n" + rows(i -> "W," + HEIGHTS[i]));
    assertThat(fit.account()).isEqualTo("92 measurements, 2 of them censored");
  }

  @Test
  void runOutsThatWereWrittenAsTheirLimitAreCensored() throws IOException {
    ColumnFit fit = fit("h\n" + rows(i -> Math.min(1.5, HEIGHTS[i])));
    assertThat(codes(fit)).containsExactly("censored-values");
    assertThat(Marginal.of(fit.input().distribution()).survival(1.5))
        .isCloseTo(
            IntStream.range(0, 90).filter(i -> HEIGHTS[i] >= 1.5).count() / 90.0, within(0.06));
  }

  @Test
  void aNameIsOneInAnyCaseAndATitleIsNoHeader() throws IOException {
    ColumnFit names =
        fit("t,h\n" + rows(i -> i + "," + List.of("North", "South", "NORTH").get(i % 3)));
    assertThat(names.input().distribution())
        .isEqualTo(Distribution.categories(List.of("North", "South"), List.of(60.0, 30.0)));
    Path titled =
        Files.writeString(
            folder.resolve("t.csv"), "Lab report\nlead [ug/L]\n" + rows(i -> HEIGHTS[i]));
    assertThat(MeasuredTable.columnFor(titled, "c")).isEqualTo("lead");
  }

  @Test
  void aDamagedNumberIsRefusedWithItsLine() {
    assertThatThrownBy(() -> fit("t,h\n" + rows(i -> i + "," + (i == 8 ? "1..2" : HEIGHTS[i]))))
        .hasMessageContainingAll("m.csv:10", "`1..2`", "`missing`");
  }

  @Test
  void batchesThatTakeTurnsCountAsFewer() throws IOException {
    ColumnFit fit = fit("heat,h\n" + rows(i -> i % 6 + "," + (HEIGHTS[i] + 2 * (5 * i % 6 % 3))));
    assertThat(codes(fit)).contains("dependent-measurements");
    assertThat(fit.input().measurements().count()).isBetween(5, 9);
  }
}
