package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Section;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;

/** What a question may ask of the engine beyond runs. */
class QuestionHooksTest {
  private static final String STUDY =
      "seed = 1\n[inputs]\nx = { dist = 'normal', mean = 0, sd = 1 }\n"
          + "[model]\ntype = 'formula'\noutputs = ['y']\nformulas = { y = 'x + shift' }\n[probe]\n";

  @TempDir private Path folder;

  /** Adds the input `shift` from a table, asks for nine runs, and concludes as a test says. */
  private record Probe(Function<ExperimentContext, Conclusion> conclusion, boolean wantsOutputs)
      implements Question, AdaptiveMethod {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("probe", "tries the engine");
    }

    @Override
    public Study complete(
        Study study, Options options, BiFunction<String, List<String>, Table> tables) {
      double[] shifts = tables.apply("shift.csv", List.of("shift")).columns().get("shift");
      return study.toBuilder().input("shift", new Distribution.Constant(shifts[0])).build();
    }

    @Override
    public Experiment start(ExperimentContext context) {
      List<Runs> told = new ArrayList<>();
      return new Experiment() {
        @Override
        public Optional<Batch> ask() {
          return Optional.of(Batch.at(new double[][] {{-4, -3, -2, -1, 0, 1, 2, 3, 4}}))
              .filter(batch -> told.isEmpty() || context.batch().isPresent());
        }

        @Override
        public void tell(Runs runs) {
          told.add(runs);
        }

        @Override
        public boolean adopt(Runs stored) {
          return told.add(stored);
        }

        @Override
        public Conclusion conclude() {
          return conclusion.apply(context);
        }
      };
    }
  }

  private Shell shell(Function<ExperimentContext, Conclusion> conclusion) {
    Shell shell = new Shell(folder, new Probe(conclusion, true));
    shell.write("s.toml", STUDY);
    shell.write("shift.csv", "shift\n5\n");
    return shell;
  }

  @Test
  void itAddsAnInputBeforeTheModelIsOpened() {
    Shell shell = shell(context -> Conclusion.NONE);

    assertThat(shell.run("run", "s.toml").result().output("y").mean().value())
        .isCloseTo(5, within(0.01));
    assertThat(
            shell
                .run(
                    "analyze",
                    "s.out/runs.csv",
                    "--inputs",
                    "s.toml",
                    "--output",
                    "y",
                    "--out",
                    "t.out")
                .result()
                .output("y")
                .mean()
                .value())
        .isCloseTo(5, within(0.01));
  }

  @Test
  void itsTablesKeepTheirGapsAndItsDistributionsAreRead() {
    List<Object> seen = new ArrayList<>();
    Shell shell =
        shell(
            context -> {
              seen.add(context.table("d.csv", List.of("level")).columns().get("level"));
              seen.add(
                  context.distribution(
                      Data.of(Map.of("dist", "normal", "mean", 1, "sd", 2)), List.of("probe")));
              return Conclusion.NONE;
            });
    shell.write("d.csv", "Level [m]\n\n1\n\n3\n");
    shell.run("run", "s.toml").result();

    assertThat(seen)
        .containsExactly(
            new double[] {Double.NaN, 1, Double.NaN, 3}, new Distribution.Normal(1, 2));
  }

  @Test
  void onlyAFormulaWithoutABudgetIsHandedOver() {
    List<Optional<Double>> seen = new ArrayList<>();
    Shell shell =
        shell(
            context -> {
              seen.add(context.formula().map(model -> model.apply(new double[][] {{2}})[0][0]));
              return Conclusion.NONE;
            });
    shell.run("run", "s.toml").result();
    shell.run("run", "s.toml", "--runs", "256").result();

    assertThat(seen).containsExactly(Optional.of(7.0), Optional.empty());
  }

  @Test
  void withoutAUseForTheOutputsNothingIsFittedAndItsRunsAreSaved() {
    Conclusion own = Conclusion.NONE.withSection(Section.of("probe", "Probe", Data.EMPTY));
    Shell shell = new Shell(folder, new Probe(context -> own, false));
    shell.write("s.toml", STUDY);
    shell.write("shift.csv", "shift\n5\n");
    assertThat(shell.run("run", "s.toml").result().outputs()).isEmpty();
    assertThat(shell.run("predict", "s.out", "s.out/runs.csv").refusal()).contains("no surrogate");
    assertThat(shell.run("suggest", "s.out", "--runs", "2").out()).contains("10,-4,5");
  }

  @Test
  void itsOwnOutputsReplaceTheEnginesAndItsRunsAreSaved() {
    OutputResult own =
        new OutputResult(
            new OutputResult.Methods("probe", "none", "plain", "none"),
            Estimate.around(42, 1),
            Estimate.around(4, 1),
            Double.NaN,
            List.of(),
            Optional.empty(),
            Indices.NONE,
            Data.EMPTY);
    Shell shell =
        shell(
            context ->
                Conclusion.NONE
                    .withSection(Section.of("probe", "Probe", Data.EMPTY))
                    .withOutputs(Map.of("y", own)));

    assertThat(shell.run("run", "s.toml").result().output("y").mean()).isEqualTo(own.mean());
    assertThat(shell.run("suggest", "s.out", "--runs", "2").out()).contains("10,-4,5");
    assertThat(shell.run("predict", "s.out", "s.out/runs.csv").refusal()).contains("no surrogate");
  }
}
