package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Result;

/** The default's first points are Sobol's values, paired anew. */
class OptimisedPointsTest {
  private static final String PLAIN = "--set=method.sampler={id='sobol',scramble='owen'}";
  private static final int INPUTS = 12;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeStudies() {
    shell = new Shell(folder);
    shell.write(
        "many.toml",
        Studies.of("x = { dist = 'uniform', low = 0, high = 1, count = " + INPUTS + " }", "x1*x2"));
    Programs.write(shell, Programs.SUM, "[inputs.c]\ndist = 'normal'\nmean = 0\nsd = 1");
  }

  private List<String> rows(int runs, String... flags) {
    String[] command =
        Stream.concat(Stream.of("sample", "many.toml", "--runs=" + runs), Stream.of(flags))
            .toArray(String[]::new);
    return shell.run(command).out().lines().skip(1).toList();
  }

  private static double[] column(List<String> rows, int input) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.split(",")[input])).toArray();
  }

  private static double largestCorrelation(List<String> rows) {
    double largest = 0;
    for (int j = 1; j <= INPUTS; j++) {
      for (int k = 1; k < j; k++) {
        double[] a = column(rows, j);
        double[] b = column(rows, k);
        double sum =
            IntStream.range(0, a.length).mapToDouble(i -> (a[i] - 0.5) * (b[i] - 0.5)).sum();
        largest = Math.max(largest, Math.abs(12 * sum / a.length));
      }
    }
    return largest;
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 48, 64})
  void theirColumnsAreLessCorrelated(int runs) {
    assertThat(largestCorrelation(rows(runs)))
        .isLessThan(0.2)
        .isLessThan(largestCorrelation(rows(runs, PLAIN)) / 2);
  }

  @Test
  void eachColumnKeepsItsValuesAndItsStrata() {
    List<String> own = rows(256);
    List<String> plain = rows(256, PLAIN);
    for (int j = 1; j <= INPUTS; j++) {
      assertThat(column(own, j)).containsExactlyInAnyOrder(column(plain, j));
      for (int size : new int[] {16, 32, 64, 128}) {
        for (int from = 0; from < own.size(); from += size) {
          double[] group = column(own.subList(from, from + size), j);
          assertThat(IntStream.range(0, size).map(i -> (int) (group[i] * size)))
              .doesNotHaveDuplicates();
        }
      }
    }
  }

  /** Run stores are keyed by these digits. */
  @Test
  void theyDependOnTheSeedAlone() {
    List<String> all = rows(300);
    assertThat(IntStream.rangeClosed(1, INPUTS).map(j -> Arrays.hashCode(column(all, j))).sum())
        .isEqualTo(-143247936);
    assertThat(all.subList(256, 300)).isEqualTo(rows(300, PLAIN).subList(256, 300));
    assertThat(all).startsWith(rows(20).toArray(String[]::new));
    assertThat(all).startsWith(rows(100, "--threads=1").toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "adaptive"})
  void aStoreOfEitherKindGoesOnWithItsOwnPoints(String sampler) {
    String then = "--set=method.sampler=" + sampler;
    shell.run("run", "s.toml", "--runs=20", "--out=plain", PLAIN).result();
    shell.run("run", "s.toml", "--runs=20", "--out=own").result();
    for (String out : List.of("plain", "own")) {
      Result more = shell.run("run", "s.toml", "--runs=64", "--out=" + out, then).result();
      assertThat(more.runs()).isEqualTo(new Result.Runs(64, 0, 20));
    }
    assertThat(Programs.calls(folder)).hasSize(128);
    assertThat(shell.read("plain/runs.csv")).isNotEqualTo(shell.read("own/runs.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {PLAIN, "--seed=1"})
  void aTableOfEitherKindIsKnownAsTheDesign(String flag) {
    Result ran = shell.run("run", "s.toml", flag).result();
    assertThat(shell.run("analyze", "s.out/runs.csv", "--inputs", "s.toml").result().outputs())
        .isEqualTo(ran.outputs());
  }
}
