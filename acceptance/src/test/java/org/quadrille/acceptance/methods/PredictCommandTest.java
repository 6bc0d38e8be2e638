package org.quadrille.acceptance.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.acceptance.Shell;

class PredictCommandTest {
  private static final Path RELEASED = Path.of("src/test/resources/saved-surrogates");
  private static final String STUDY =
      """
      runs = 64
      seed = 1
      [inputs]
      k = { dist = "constant", value = 2 }
      a = { dist = "uniform", low = 0, high = 1 }
      b = { dist = "uniform", low = 0, high = 1 }
      [model]
      type = "formula"
      outputs = ["y"]
      [model.formulas]
      y = "a + k*b"
      """;

  private Shell shell;

  @BeforeEach
  void enter(@TempDir Path folder) {
    shell = new Shell(folder);
    shell.write("plane.toml", STUDY);
  }

  private void fit(String surrogate, String... flags) {
    Stream<String> call = Stream.of("run", "plane.toml", "--set=method.surrogate=" + surrogate);
    shell.run(Stream.concat(call, Stream.of(flags)).toArray(String[]::new)).result();
  }

  private Shell.Ended predict(String table) {
    shell.write("points.csv", table);
    return shell.run("predict", "plane.out", "points.csv");
  }

  private static List<double[]> rows(String csv) {
    return csv.lines()
        .skip(1)
        .map(
            line ->
                Arrays.stream(line.split(","))
                    .filter(cell -> !cell.matches("[a-z]+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "pce", "gp", "hdmr", "bernstein"})
  void eachSurrogateIsSavedAndFindsItsColumnsByName(String surrogate) {
    fit(surrogate);
    Shell.Ended ended = predict("note,b,a\nfirst,0.25,0.5\n");
    assertThat(ended.err()).isEmpty();
    assertThat(ended.out()).startsWith("k,a,b,y,y_low,y_high");
    assertThat(rows(ended.out()).get(0))
        .containsExactly(new double[] {2, 0.5, 0.25, 1, 1, 1}, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hdmr", "bernstein"})
  void theBoundsHoldMostNewRuns(String surrogate) {
    fit(surrogate, "--runs=400", "--set=model.formulas.y=\"abs(a - b)\"");
    SplittableRandom random = new SplittableRandom(1);
    String table =
        Stream.generate(() -> random.nextDouble() + "," + random.nextDouble())
            .limit(5000)
            .collect(Collectors.joining("\n", "a,b\n", "\n"));
    assertThat(rows(predict(table).out()))
        .hasSize(5000)
        .filteredOn(
            row -> row[4] <= Math.abs(row[1] - row[2]) && Math.abs(row[1] - row[2]) <= row[5])
        .hasSizeBetween(4550, 4925);
  }

  @Test
  void aPointOutsideTheSupportOrWithAGapIsWarnedOf() {
    fit("hdmr");
    Shell.Ended ended = predict("a,b\n0.5,0.5\n1.5,0.5\n,0.5\n");
    assertThat(ended.status()).isZero();
    assertThat(ended.out().lines()).hasSize(4);
    assertThat(ended.err()).contains("outside-support", "line 3, `a` = 1.5", "missing-values");
  }

  @Test
  void aMissingColumnOrSurrogateIsRefused() {
    fit("hdmr");
    assertRefused(predict("a,c\n0.5,0.5\n"), "no column for `b`");
    fit("none");
    assertRefused(predict("a,b\n0.5,0.5\n"), "had no surrogate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hdmr | \"format\":2 | \"format\":99 | later release",
        "hdmr | \"version\":\\d+ | \"version\":99 | later release",
        "hdmr | \"terms\":\\[1,0 | \"terms\":[1,7 | damaged",
        "bernstein | \"degrees\":\\[\\d+ | \"degrees\":[2 | damaged",
        "bernstein | \"bernstein\" | \"nonesuch\" | nonesuch"
      })
  void aDamagedOrLaterFileIsRefused(String surrogate, String old, String changed, String cause) {
    fit(surrogate);
    String file = "plane.out/surrogate.json";
    shell.write(file, shell.read(file).replaceFirst(old, changed));
    assertRefused(predict("a,b\n0.5,0.5\n"), cause);
  }

  static List<Path> released() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASED)) {
      return folders.filter(Files::isDirectory).map(Path::toAbsolutePath).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("released")
  void aSurrogateOfAnyReleasePredictsWhatItDidThen(Path folder) throws IOException {
    Path table = folder.resolve("predicted.csv");
    Shell.Ended ended = shell.run("predict", folder.toString(), table.toString());
    assertThat(ended.status()).as(ended.err()).isZero();
    List<double[]> then = rows(Files.readString(table));
    assertThat(rows(ended.out()))
        .isNotEmpty()
        .zipSatisfy(then, (now, old) -> assertThat(now).containsExactly(old, within(1e-8)));
  }

  private static void assertRefused(Shell.Ended ended, String cause) {
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.out()).isEmpty();
    assertThat(ended.err()).contains(cause);
  }
}
