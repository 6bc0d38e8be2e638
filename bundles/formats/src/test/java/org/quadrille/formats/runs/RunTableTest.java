package org.quadrille.formats.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.formats.text.Wording;

/** Every row and cell is used, or counted in a warning, or refused with its line. */
class RunTableTest {
  private static final int RUNS = 40;
  private static final Input A = new Input("a", new Distribution.Uniform(0, 1));
  private static final Input MESH =
      new Input("mesh", Distribution.categories(List.of("none", "fine"), List.of(1.0, 1.0)));

  @TempDir Path folder;

  private static double a(int run) {
    return new SplittableRandom(run).nextInt(10_000) / 10_000.0;
  }

  private static double y(int run) {
    return 1300.125 + 50 * a(run);
  }

  private static String mesh(int run) {
    return run % 2 == 0 ? "none" : "fine";
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, RUNS).mapToObj(row).collect(Collectors.joining("\n", "\n", "\n"));
  }

  private RunTable read(String text, Input... declared) throws IOException {
    return read(text, List.of(), declared);
  }

  private RunTable read(String text, List<Double> failures, Input... declared) throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), text);
    String output = text.startsWith("1") ? "c4" : "y";
    return RunTable.read(
        new RunFiles(file, Optional.empty(), List.of(output), List.of(), List.of(), failures),
        List.of(declared));
  }

  private static String warning(RunTable table, String code) {
    assertThat(table.warnings()).extracting(Warning::code).containsExactly(code);
    return table.warnings().get(0).message();
  }

  private static long failed(RunTable table) {
    return DoubleStream.of(table.results().get("y")).filter(Double::isNaN).count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"%d,", "run_%03d,", ",", "steel,"})
  void totalsInAnyLanguageAreLeftOut(String label) throws IOException {
    RunTable table =
        read(
            "case,a,y"
                + rows(run -> String.format(Locale.ROOT, label, run) + a(run) + "," + y(run))
                + "Moyenne,0.51,1325.6\n95e centile,0.95,1347.5\n",
            A);
    assertThat(table.size()).isEqualTo(RUNS);
    assertThat(warning(table, "skipped-rows")).contains("2 rows", "line 42: `Moyenne`");
  }

  @Test
  void subtotalsAreLeftOutButARunMayHaveAnOddLabel() throws IOException {
    IntFunction<String> label = run -> run == 0 ? "baseline" : run == 7 ? "7b" : "" + run;
    RunTable table =
        read(
            "case,a,y"
                + rows(
                    run ->
                        label.apply(run)
                            + ","
                            + a(run)
                            + ","
                            + y(run)
                            + (run % 10 == 9 ? "\nZwischensumme,5,13000" : "")),
            A);
    assertThat(table.size()).isEqualTo(RUNS);
    assertThat(warning(table, "skipped-rows")).contains("4 rows");
  }

  @Test
  void notesAndNamesInTheFirstColumnAreNoTotals() throws IOException {
    for (IntFunction<String> label :
        List.<IntFunction<String>>of(
            run -> run % 13 == 0 ? "checked by " + (char) ('A' + run % 26) : "",
            run -> run < 38 ? "steel" : "wood",
            run -> run % 2 == 0 ? "min" : "max")) {
      RunTable table =
          read("what,a,y" + rows(run -> label.apply(run) + "," + a(run) + "," + y(run)), A);
      assertThat(table.size()).isEqualTo(RUNS);
      assertThat(table.warnings()).isEmpty();
    }
  }

  @Test
  void totalsWithoutALabelShowByTheirNumbers() throws IOException {
    double a = IntStream.range(0, RUNS).mapToDouble(RunTableTest::a).average().orElseThrow();
    RunTable table =
        read(
            "a,y"
                + rows(run -> a(run) + "," + y(run))
                + "0.29,14.4\n"
                + a
                + ","
                + (1300.125 + 50 * a),
            A);
    assertThat(table.size()).isEqualTo(RUNS);
    assertThat(warning(table, "skipped-rows")).contains("2 rows", "line 42");
  }

  @Test
  void runsAboveTheHeaderOrCommentedOutAreCounted() throws IOException {
    RunTable table =
        read("0.5,1310\na,y" + rows(run -> (run == 5 ? "#" : "") + a(run) + "," + y(run)), A);
    assertThat(table.size()).isEqualTo(RUNS - 1);
    assertThat(warning(table, "skipped-rows")).contains("2 rows", "line 1");
  }

  @Test
  void aRowThatLacksItsLastCellIsCounted() throws IOException {
    RunTable table = read("a,y,note" + rows(run -> a(run) + (run == 9 ? "" : "," + y(run))), A);
    assertThat(failed(table)).isOne();
    assertThat(warning(table, "short-rows")).contains("1 row", "line 11");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 17, RUNS - 1})
  void aWordForAResultIsAFailedRun(int failed) throws IOException {
    IntFunction<String> y = run -> run == failed ? "diverged" : "" + y(run);
    for (String text :
        List.of(
            "y,a" + rows(run -> y.apply(run) + "," + a(run)),
            "a,y,z" + rows(run -> a(run) + "," + y.apply(run) + "," + y.apply(run)))) {
      RunTable table = read(text, A);
      assertThat(table.size()).isEqualTo(RUNS);
      assertThat(failed(table)).isOne();
      assertThat(warning(table, "text-results")).contains("line " + (failed + 2) + ": `diverged`");
    }
  }

  @Test
  void aDamagedNumberIsStillRefused() {
    assertThatThrownBy(
            () -> read("a,y" + rows(run -> a(run) + "," + y(run) + (run == 3 ? " kPa" : "")), A))
        .hasMessageContaining("t.csv:5:")
        .hasMessageContaining("is not a number");
  }

  @ParameterizedTest
  @CsvSource({
    "-1, -1, 1300, 5, failure-codes",
    "0, 0, 100, 5, suspect-values",
    "-2, -3, 1300, 5, suspect-values",
    "-1, -1, 0.25, 5, failure-codes",
    "-1, -1, 1300, 99, failure-codes",
    "-999.9, -999.9, -900, 99, failure-codes",
    "-9999, 1e30, -25, 5, failure-codes",
    "9999, 9999, 0, 5, failure-codes"
  })
  void aCodeInPlaceOfAResultIsAFailedRunUnlessTheModelMayGiveIt(
      double one, double other, double least, int every, String warned) throws IOException {
    String text =
        "a,y"
            + rows(
                run ->
                    a(run)
                        + ","
                        + (run % every > 0 ? least + 50.1 * a(run) : run % 2 == 0 ? one : other));
    RunTable untold = read(text, A);
    assertThat(warning(untold, warned))
        .contains("--failed", Wording.number(one), Wording.number(other));
    assertThat(failed(untold))
        .isEqualTo(warned.equals("failure-codes") ? (RUNS + every - 1) / every : 0);
    RunTable told = read(text, List.of(one, other), A);
    assertThat(failed(told)).isEqualTo((RUNS + every - 1) / every);
    assertThat(told.warnings()).isEmpty();
  }

  @Test
  void ordinaryResultsAreNotSuspect() throws IOException {
    for (DoubleUnaryOperator model :
        List.<DoubleUnaryOperator>of(
            a -> Math.max(0, a - 0.4),
            a -> Math.min(100, 170 * a),
            a -> Math.floor(12 * a) - 1,
            a -> a > 0.5 ? 1 : 0,
            a -> Math.floor(1 / (a + 0.01)))) {
      assertThat(
              read("a,y" + rows(run -> a(run) + "," + model.applyAsDouble(a(run))), A).warnings())
          .isEmpty();
    }
  }

  @Test
  void aColumnOfAFewNamesIsAnInputAndOneOfNotesOrIdsIsNot() throws IOException {
    RunTable table =
        read(
            "mesh,a,tag,seen,day,exit,y"
                + rows(
                    run ->
                        String.join(
                            ",",
                            mesh(run),
                            "" + a(run),
                            "t" + run,
                            run % 5 > 0 ? "" : run % 2 == 0 ? "odd" : "fine",
                            "2024-01-0" + (1 + run / 20),
                            run % 4 == 0 ? "crashed" : "done",
                            run % 4 == 0 ? "" : "" + y(run))));
    assertThat(table.inputs().keySet()).containsExactly("mesh", "a");
    assertThat(table.categories()).isEqualTo(Map.of("mesh", List.of("fine", "none")));
    assertThat(table.inputs().get("mesh")).startsWith(1, 0, 1);
    assertThat(table.leftOut()).containsExactly("tag", "seen", "day", "exit");
  }

  @Test
  void aDeclaredInputIsReadByNameWithOrWithoutAHeader() throws IOException {
    String rows =
        rows(
            run -> (run + 1) + "," + a(run) + "," + (run == 1 ? "FINE" : mesh(run)) + "," + y(run));
    for (String text : List.of("id,a,mesh,y" + rows, rows.strip())) {
      RunTable table = read(text, A, MESH);
      assertThat(table.inputs().get("mesh")).hasSize(RUNS).startsWith(0, 1, 0, 1);
      assertThat(table.inputs().get("a")).startsWith(a(0), a(1));
    }
    assertThatThrownBy(() -> read("id,a,mesh,y" + rows.replace("FINE", "fien"), A, MESH))
        .hasMessageContainingAll(
            "t.csv:3: `fien`", "did you mean `fine`", "add it to the `values` of `mesh`");
  }

  @Test
  void unitsComeFromBracketsOrFromARowOfTheirOwn() throws IOException {
    String rows = rows(run -> a(run) + "," + a(run + 50) + "," + y(run));
    assertThat(read("a (m/s),u[2],y [MPa]" + rows).units())
        .isEqualTo(Map.of("a (m/s)", "m/s", "y", "MPa"));
    assertThat(read("a,b,y\n[m],-,kPa" + rows).units()).isEqualTo(Map.of("a", "m", "y", "kPa"));
  }

  @Test
  void aTimeIsAResultInDaysButNoGuessedInput() throws IOException {
    RunTable table =
        read(
            "started,a,y"
                + rows(run -> "9:" + (10 + run) + ":00," + a(run) + "," + 6 * run + ":00:00"));
    assertThat(table.inputs().keySet()).containsExactly("a");
    assertThat(table.results().get("y")).startsWith(0, 0.25, 0.5);
    assertThat(warning(table, "durations")).contains("`y`");
  }

  @Test
  void anInputMayBeCalledRun() throws IOException {
    String text = "run,run,y" + rows(run -> (run + 1) + "," + a(run) + "," + y(run));
    for (RunTable table : List.of(read(text), read(text, new Input("run", A.distribution())))) {
      assertThat(table.inputs().get("run")).startsWith(a(0), a(1));
      assertThat(table.numbers().orElseThrow()).startsWith(1, 2);
    }
  }

  @Test
  void aDashIsStandardInput() {
    InputStream before = System.in;
    System.setIn(
        new ByteArrayInputStream(
            ("a,y" + rows(run -> a(run) + "," + y(run))).getBytes(StandardCharsets.UTF_8)));
    try {
      RunTable table =
          RunTable.read(
              new RunFiles(
                  Path.of("-"), Optional.empty(), List.of("y"), List.of(), List.of(), List.of()),
              List.of());
      assertThat(table.place(RUNS - 1)).isEqualTo("stdin:41");
    } finally {
      System.setIn(before);
    }
  }
}
