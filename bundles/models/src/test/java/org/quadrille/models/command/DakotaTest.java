package org.quadrille.models.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.formats.study.DistributionSource;
import org.quadrille.formats.study.StudyFile;
import org.quadrille.models.Requests;
import org.quadrille.models.reading.DakotaResults;

class DakotaTest {
  @TempDir Path folder;

  private Simulator open(String driver, Map<String, ?> keys) throws IOException {
    Files.writeString(folder.resolve("driver"), "#!/bin/sh\n" + driver)
        .toFile()
        .setExecutable(true);
    Map<String, Object> options =
        new HashMap<>(
            Map.of(
                "command", List.of("driver"), "protocol", "dakota", "outputs", List.of("f", "g")));
    options.putAll(keys);
    return (Simulator) Requests.open(new CommandProvider(), Requests.withSteel(folder), options);
  }

  private RunResult run(Simulator model) throws InterruptedException {
    try (model) {
      return model.run(new Run(7, 1, new double[] {0.1 + 0.2, 4, 1}, folder.resolve("run")));
    }
  }

  /** The layouts are those of Dakota 6.16. */
  @Test
  void writesBothFormsOfTheParametersFile() throws Exception {
    assertThat(run(open("echo 1 2 > $2", Map.of())).values()).containsExactly(1, 2);
    assertThat(Files.readAllLines(folder.resolve("run/params.in")))
        .allMatch(line -> line.charAt(43) == ' ')
        .map(String::strip)
        .containsExactly(
            "3 variables",
            "3.0000000000000004e-01 a",
            "4.0000000000000000e+00 b",
            "S355 steel",
            "2 functions",
            "1 ASV_1:f",
            "1 ASV_2:g",
            "2 derivative_variables",
            "1 DVV_1:a",
            "2 DVV_2:b",
            "0 analysis_components",
            "7 eval_id",
            "0 metadata");
    RunResult result =
        run(
            open(
                "[ $# = 1 -a $1 = p ] && echo 1 2 3 > $DAKOTA_RESULTS_FILE",
                Map.of(
                    "aprepro",
                    true,
                    "verbatim",
                    true,
                    "command",
                    List.of("sh", "driver", "{PARAMETERS}"),
                    "parameters_file",
                    "p",
                    "analysis_components",
                    List.of("mesh"),
                    "read",
                    Map.of("g", Map.of("length", 2)))));
    assertThat(result.values()).containsExactly(1, 2, 3);
    assertThat(Files.readAllLines(folder.resolve("run/p")))
        .map(line -> line.strip().replaceAll(" +", " "))
        .contains(
            "{ DAKOTA_VARS = 3 }",
            "{ steel = \"S355\" }",
            "{ DAKOTA_FNS = 3 }",
            "{ ASV_3:g_2 = 1 }",
            "{ AC_1:sh = \"mesh\" }",
            "{ DAKOTA_EVAL_ID = 7 }");
  }

  @Test
  void writesEachVariableByItsTypeAndDerivesOnlyByContinuousOnes() throws Exception {
    String inputs =
        """
        [inputs]
        n = { dist = "integer", low = 1, high = 3 }
        u = { dist = "uniform", low = 1, high = 3 }
        size = { dist = "choice", values = [2, 2.5] }
        level = { dist = "constant", value = 2 }
        width = { dist = "constant", value = 2.0 }
        """;
    Study study =
        StudyFile.parse(folder.resolve("s.toml"), inputs, List.of(), DistributionSource.NONE)
            .study();
    Map<String, ?> keys =
        Map.of("command", List.of("true"), "protocol", "dakota", "outputs", List.of("f"));
    try (Simulator model = (Simulator) Requests.open(new CommandProvider(), study, keys)) {
      model.run(new Run(1, 1, new double[] {2, 2, 2, 2, 2}, folder.resolve("run")));
      // Only runs that once got "2" for a real are stored under a new key.
      assertThat(model.variant(new Run(1, 1, new double[] {2, 2.1, 2.5, 2, 2.1}, folder)))
          .isEmpty();
      assertThat(model.variant(new Run(1, 1, new double[] {2, 2.1, 2, 2, 2.1}, folder)))
          .isNotEmpty();
    }
    String real = "2.0000000000000000e+00 ";
    assertThat(Files.readAllLines(folder.resolve("run/params.in")))
        .map(String::strip)
        .containsSequence("2 n", real + "u", real + "size", "2 level", real + "width")
        .containsSequence("1 derivative_variables", "2 DVV_1:u");
  }

  @Test
  void tagsTheFilesWithTheRunsNumber() throws Exception {
    String driver = "[ -f $1 -a $1 = params.in.7 ] && echo 1 2 > results.out.7";
    Map<String, ?> named =
        Map.of("parameters_file", "params.in.{run}", "results_file", "results.out.{run}");
    assertThat(run(open(driver, named)).values()).containsExactly(1, 2);
    assertThat(run(open(driver, Map.of("file_tag", true))).values()).containsExactly(1, 2);
  }

  @Test
  void copiesWhatAWildcardMatches() throws Exception {
    for (String name :
        List.of("one/f", "one/.g", "one/sub/h", "two/f", "two/k1.in", "two/k12.in")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), name.startsWith("one") ? "1 " : "2 ");
    }
    Map<String, ?> keys = Map.of("files", List.of("one/*", "two/?", "two/k?.in"));
    assertThat(run(open("cat f k1.in > $2", keys)).values()).containsExactly(1, 2);
    assertThat(folder.resolve("run").toFile().list())
        .containsExactlyInAnyOrder("f", ".g", "sub", "k1.in", "params.in", "results.out");
    assertThatThrownBy(() -> open("", Map.of("files", List.of("one/*.in"))))
        .hasMessageContaining("matches no file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5\n-2",
        "1.5 f\r\n-2 g\r\n",
        "-2 g 7 spare 1.5 f",
        "0.15D+01 mass -2 failure_margin",
        "1.5 f -2 [ 3 4 ] [[ 5 ]]"
      })
  void readsLabelledAndBareResults(String text) {
    assertThat(new DakotaResults(List.of("f", "g")).parse(text).values()).containsExactly(1.5, -2);
  }

  @ParameterizedTest
  @CsvSource({
    "FAIL, reported",
    "failed to converge, reported",
    "1, 1 values",
    "1 2 3, 3 values",
    "1 g 2, is not value 2",
    "f 1 g 2, where a number must",
    "nan 2, NaN"
  })
  void failsTheRunForAnythingElse(String text, String reason) {
    assertThat(new DakotaResults(List.of("f", "g")).parse(text).failure()).contains(reason);
  }

  @Test
  void goesByTheResultsFileAsDakotaDoesAndSaysSo() throws Exception {
    Simulator untidy = open("echo 1 2 > $2; false", Map.of());
    assertThat(run(untidy).values()).containsExactly(1, 2);
    assertThat(untidy.warnings()).extracting(Warning::code).containsExactly("driver-status");
    assertThat(run(open("echo 1 2 > $2; kill -9 $$", Map.of())).succeeded()).isFalse();
    assertThat(run(open("echo 1 2", Map.of())).failure()).contains("wrote no results.out");
    assertThatThrownBy(() -> open("", Map.of("protocol", "plain", "aprepro", true)))
        .hasMessageContaining("goes with protocol");
  }
}
