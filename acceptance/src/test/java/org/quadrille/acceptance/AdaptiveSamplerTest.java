package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.study.Tolerance;

/** The sampler {@code adaptive} with the engine and the store. A short network keeps it quick. */
class AdaptiveSamplerTest {
  private static final Quadrille QUADRILLE = Quadrille.load();
  private static final Selection NETWORK =
      Selection.of("network").with("members", 3).with("steps", 40);
  private static final String QUICK = "method.surrogate={id=\"network\",members=3,steps=40}";

  @TempDir Path folder;
  private final List<double[]> points = new CopyOnWriteArrayList<>();

  private static double jump(double[] x) {
    return x[0] + x[1] > 1.2 ? 1 : 0;
  }

  private StudyBuilder study(List<String> outputs, UnaryOperator<double[]> model) {
    Distribution unit = new Distribution.Uniform(0, 1);
    return Study.builder()
        .seed(1)
        .runs(96)
        .input("a", unit)
        .input("b", unit)
        .sampler(Selection.of("adaptive"))
        .surrogate(NETWORK)
        .model(
            BlockModel.ofPoints(
                outputs,
                x -> {
                  points.add(x.clone());
                  return model.apply(x);
                }));
  }

  private static Result run(StudyBuilder study, int threads) {
    return QUADRILLE.run(study.build(), RunSettings.defaults().withThreads(threads));
  }

  private double shareOfChosen(Predicate<double[]> region) {
    return points.stream().skip(48).filter(region).count() / (points.size() - 48.0);
  }

  @Test
  void runsGoToTheJumpOfTheWorstOutputAndTheAnswerIsNotBiasedByThem() {
    StudyBuilder study = study(List.of("plain", "y"), x -> new double[] {x[0], jump(x)});
    Result result = run(study, 1);
    assertThat(points).hasSize(96);
    // A twelfth of the square lies this near to the jump.
    assertThat(shareOfChosen(x -> Math.abs(x[0] + x[1] - 1.2) < 0.05)).isGreaterThan(0.5);
    Estimate mean = result.output("y").mean();
    assertThat(mean.value()).isCloseTo(0.32, within(0.005));
    assertThat(0.32).isBetween(mean.low(), mean.high());
    assertThat(mean.halfWidth()).isLessThan(0.03);
    assertThat(run(study, 3).outputs()).isEqualTo(result.outputs());
  }

  @Test
  void aSmoothModelKeepsItsExactIndices() {
    Estimate first =
        run(
                study(List.of("y"), x -> new double[] {Math.exp(x[0]) + 2 * Math.exp(x[1])})
                    .surrogate(null),
                2)
            .output("y")
            .indices()
            .first()
            .get("a");
    assertThat(first.value()).isCloseTo(0.2, within(1e-6));
    assertThat(first.halfWidth()).isLessThan(1e-4);
  }

  @Test
  void fewRunsAreSpentWhereTheModelFails() {
    run(study(List.of("y"), x -> new double[] {x[0] > 0.7 ? Double.NaN : jump(x)}), 1);
    assertThat(shareOfChosen(x -> x[0] > 0.8)).isLessThan(0.15);
  }

  /** A polynomial is least sure in such a slab, though the run nearest to a point of it worked. */
  @Test
  void norWhereItFailsAlongOneOfSeveralInputs() {
    UnaryOperator<double[]> model =
        x -> new double[] {x[0] > 0.93 ? Double.NaN : Math.exp(x[0]) * x[1] + x[2] * x[2] + x[3]};
    StudyBuilder study =
        study(List.of("y"), model)
            .input("c", new Distribution.Normal(1, 0.2))
            .input("d", new Distribution.Uniform(0, 1))
            .surrogate(Selection.of("pce"));
    assertThat(run(study, 1).runs().failed()).isBetween(3L, 10L);
  }

  @Test
  void whileNothingVariesTheRunsStayFair() {
    run(study(List.of("y"), x -> new double[] {1}), 1);
    assertThat(points.stream().limit(64).map(x -> (int) (64 * x[0])).distinct()).hasSize(64);
  }

  @Test
  void aToleranceStopsItEarly() {
    Result result =
        run(
            study(List.of("y"), x -> new double[] {jump(x)})
                .runs(1000)
                .tolerance(new Tolerance(0.03, 0, 0)),
            2);
    assertThat(result.runs().used()).isBetween(64L, 200L);
    assertThat(result.output("y").mean().value()).isCloseTo(0.32, within(0.03));
  }

  @Test
  void whatItCannotServeIsRefusedBeforeARun() {
    StudyBuilder study = study(List.of("y"), x -> x);
    assertThatThrownBy(() -> run(study.runs(5000), 1)).hasMessageContaining("at most 2048 runs");
    assertThatThrownBy(() -> run(study.runs(64).surrogate(Selection.of("none")), 1))
        .hasMessageContaining("needs a surrogate that predicts");
    assertThat(points).isEmpty();
  }

  @Test
  void theCommandThatARoughFitNamesReusesTheRunsAndResumes() {
    Shell shell = new Shell(folder);
    Programs.write(shell, "awk \"BEGIN { print \\\"y =\\\", ($1 + $2 > 1.2) }\"", "");
    String advice =
        shell.run("run", "s.toml", "--runs", "40", "--set", QUICK).result().warnings().stream()
            .filter(warning -> warning.code().equals("rough-fit"))
            .findFirst()
            .orElseThrow()
            .message();
    assertThat(advice)
        .endsWith(
            "`quadrille run s.toml --set '" + QUICK + "' --runs 80 --set method.sampler=adaptive`");
    String[] command = {
      "run", "s.toml", "--set", QUICK, "--runs", "80", "--set", "method.sampler=adaptive"
    };
    Result continued = shell.run(command).result();
    assertThat(continued.runs()).isEqualTo(new Result.Runs(80, 0, 40));
    assertThat(shell.run(command).result().outputs()).isEqualTo(continued.outputs());
    assertThat(Programs.calls(folder)).hasSize(80);
  }

  @Test
  void suggestContinuesATableAtItsJump() {
    Shell shell = new Shell(folder);
    SplittableRandom random = new SplittableRandom(1);
    shell.write(
        "t.csv",
        Stream.generate(() -> random.doubles(2).toArray())
            .limit(80)
            .map(x -> x[0] + "," + x[1] + "," + (Math.hypot(x[0], x[1]) > 0.7 ? 1 : 0) + "\n")
            .collect(Collectors.joining("", "a,b,y\n", "")));
    shell.write("in.toml", "[inputs]\n" + Studies.SQUARE);
    shell
        .run(
            "analyze",
            "t.csv",
            "--output",
            "y",
            "--inputs",
            "in.toml",
            "--out",
            "out",
            "--seed",
            "1")
        .result();
    Shell.Ended ended = shell.run("suggest", "out", "--runs", "20");
    List<Double> radii =
        ended
            .out()
            .lines()
            .skip(1)
            .map(row -> row.split(","))
            .map(cells -> Math.hypot(Double.parseDouble(cells[1]), Double.parseDouble(cells[2])))
            .toList();
    assertThat(radii).as(ended.err()).hasSize(20).doesNotHaveDuplicates();
    // Of fair points, four would lie this near.
    assertThat(radii).filteredOn(radius -> Math.abs(radius - 0.7) < 0.1).hasSizeGreaterThan(9);
  }

  @Test
  void suggestFillsItsBatchAfterFewRuns() {
    Shell shell = new Shell(folder);
    shell.write("s.toml", Studies.LINEAR);
    for (String runs : List.of("10", "32")) {
      shell.run("run", "s.toml", "--runs", runs).result();
      assertThat(shell.run("suggest", "s.out", "--runs", "40").out().lines().skip(1))
          .hasSize(40)
          .doesNotHaveDuplicates();
    }
  }
}
