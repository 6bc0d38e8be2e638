package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;

/**
 * What the table's reader finds reaches the commands. The rules themselves are tested in formats.
 */
class TableRoundTripTest {
  private static final List<double[]> POINTS = Tables.random(96, 2, 1);

  private Shell shell;

  @BeforeEach
  void openAShell(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  @ParameterizedTest
  @CsvSource({"run, y", "a, run"})
  void anInputOrAnOutputMayBeCalledRun(String input, String output) {
    shell.write(
        "s.toml",
        """
        runs = 32
        seed = 1
        inputs.IN = { dist = "uniform", low = 0, high = 1 }
        inputs.b = { dist = "uniform", low = 0, high = 1 }
        model = { type = "formula", outputs = ["OUT"], formulas = { OUT = "IN + 2*b" } }
        """
            .replace("IN", input)
            .replace("OUT", output));
    Result ran = shell.run("run", "s.toml").result();
    assertThat(shell.run("analyze", "s.out/runs.csv", "--inputs", "s.toml").result().outputs())
        .isEqualTo(ran.outputs());
    assertThat(
            shell
                .run("analyze", "s.out/runs.csv", "--output", output)
                .result()
                .output(output)
                .indices()
                .first())
        .containsOnlyKeys(input, "b");
    assertThat(shell.run("predict", "s.out", "s.out/runs.csv").out()).hasLineCount(33);
  }

  @Test
  void aNumberMayMarkAFailure() {
    shell.write(
        "t.csv", "a,b,y\n" + Tables.rows(POINTS, x -> x[0] > 0.8 ? 0 : 1000 + x[0] + 2 * x[1]));
    assertThat(shell.run("analyze", "t.csv", "--output", "y").result().warnings())
        .extracting(Warning::code)
        .contains("suspect-values");
    Result told = shell.run("analyze", "t.csv", "--output", "y", "--failed", "0,-2").result();
    assertThat(told.runs().failed()).isEqualTo(POINTS.stream().filter(x -> x[0] > 0.8).count());
    assertThat(told.output("y").mean().value()).isBetween(1001.2, 1001.6);
  }

  @Test
  void aColumnOfNamesIsAnalysedAndPredictedFromStandardInput() {
    String table =
        POINTS.stream()
            .map(x -> x[0] + (x[1] < 0.5 ? ",fine," + x[0] : ",coarse," + (x[0] + 2)))
            .collect(Collectors.joining("\n", "T [\u00B0C],mesh,y\n", "\n"));
    Result result = piped(table, "analyze", "--output", "y", "-").result();
    assertThat(result.output("y").indices().first().get("mesh").value())
        .isCloseTo(12.0 / 13, within(0.01));
    assertThat(shell.read("stdin.out/assumed-inputs.toml"))
        .contains("\"T [\u00B0C]\"", "[\"coarse\", \"fine\"]");

    String line =
        piped("mesh,T [\u00B0C]\ncoarse,0.25\n", "predict", "stdin.out", "-")
            .out()
            .lines()
            .toList()
            .get(1);
    assertThat(Double.parseDouble(line.split(",", -1)[2])).isCloseTo(2.25, within(1e-3));
    assertThat(piped("mesh,T [\u00B0C]\nmedium,0.25\n", "predict", "stdin.out", "-").err())
        .contains("stdin:2: `medium`");
  }

  private Shell.Ended piped(String text, String... arguments) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    try {
      return shell.run(arguments);
    } finally {
      System.setIn(before);
    }
  }
}
