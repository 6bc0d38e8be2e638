package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.json.Json;

/** Approximations in study files and commands. */
class ApproximationsTest {
  private static final String AVERAGED = "\n[method]\nsurrogate = \"none\"\n";
  private static final String PROGRAM =
      """

      [approximations.coarse]
      type = "command"
      command = ["sh", "{study_dir}/coarse.sh", "{a}", "{b}"]
      cost = 0.2
      """;
  private static final String FORMULA =
      Studies.LINEAR + "\n[approximations.coarse]\ntype = \"formula\"\n";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void start() {
    shell = new Shell(folder);
    Programs.write(shell, Programs.SUM, AVERAGED + PROGRAM);
    shell.write("coarse.sh", Programs.SUM.replace("2*", "2.1*") + "\n");
  }

  @Test
  void resumesAndLosesNoRunOfTheModelWhenAnApproximationIsEdited() {
    Shell.Ended first = shell.run("run", "s.toml", "--json");
    Data runs = Json.read(first.out()).table("runs");
    int calls = Programs.calls(folder).size();
    assertThat(runs.number("cost"))
        .isCloseTo(calls + 0.2 * runs.table("approximations").integer("coarse"), within(1e-6))
        .isBetween(31.0, 32.0);
    assertThat(Programs.numbers(shell.run("run", "s.toml", "--json")))
        .isEqualTo(Programs.numbers(first));

    shell.write("coarse.sh", Programs.SUM.replace("2*", "2.05*") + "\n");
    Shell.Ended edited = shell.run("run", "s.toml", "--json");
    assertThat(Programs.calls(folder)).hasSize(calls);
    assertThat(edited.result().output("y").mean()).isNotEqualTo(first.result().output("y").mean());
  }

  @Test
  void checkTriesEachModelAndNamesTheOneThatFails() {
    assertThat(shell.run("check", "s.toml").out())
        .containsPattern("coarse +1\\.55 .* 0\\.2\n")
        .contains("measured cost");
    assertThat(Programs.calls(folder)).hasSize(2);
    assertThat(
            Json.read(shell.run("check", "s.toml", "--json").out())
                .table("approximations")
                .table("coarse")
                .number("measured_cost"))
        .isPositive();

    shell.write("coarse.sh", "echo no mesh >&2; exit 1\n");
    for (String command : List.of("check", "run")) {
      Shell.Ended ended = shell.run(command, "s.toml");
      assertThat(ended.status()).isEqualTo(3);
      assertThat(ended.err()).contains("the approximation `coarse`", "no mesh");
    }
  }

  @Test
  void aMistakeIsNamedAtTheApproximationsOwnLine() {
    int line = (int) FORMULA.lines().count();
    Map.of(
            "formulas = { y = \"a\" }",
                ":" + (line - 1) + ": the approximation `coarse` needs `cost`",
            "cost = 0\nformulas = { y = \"a\" }",
                ":" + (line + 1) + ": `cost` of the approximation `coarse` must be above 0",
            "cost = 0.1\nformulas = { y = \"a + c\" }",
                ":" + (line + 2) + ": the approximation `coarse`: ",
            "cost = 0.1\nformulas = { z = \"a\" }",
                "no formula in [approximations.coarse.formulas]",
            "cost = 0.1\noutputs = [\"z\"]\nformulas = { z = \"a\" }",
                ":" + (line + 2) + ": the approximation `coarse`: it does not give `y`")
        .forEach(
            (keys, message) -> {
              shell.write("wrong.toml", FORMULA + keys);
              Shell.Ended ended = shell.run("run", "wrong.toml");
              assertThat(ended.status()).as(keys).isEqualTo(2);
              assertThat(ended.err()).contains(message);
            });
  }

  @Test
  void aTableAndAFailureStudySayThatTheyIgnoreThem() {
    shell.write("f.toml", FORMULA + "cost = 0.1\nformulas = { y = \"a + b\" }\n");
    Shell.Ended failure =
        shell.run(
            "run", "f.toml", "--set", "failure.above.y=2.5", "--set", "method.reliability=form");
    assertThat(failure.result().warnings())
        .anyMatch(
            warning ->
                warning.code().equals("unused-approximation")
                    && warning.message().contains("[failure]"));
    assertThat(
            shell
                .run("analyze", "f.out/runs.csv", "--inputs", "f.toml", "--out", "table")
                .result()
                .warnings())
        .extracting(Warning::code)
        .contains("unused-approximation");
  }
}
