package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.Quadrille;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;

/** What the engine does for a question that it has never heard of. */
class QuestionTest {
  private static final String STUDY =
      Studies.of(
              "t = { dist = 'uniform', low = 1, high = 4 }\nx = { dist = 'normal', mean = 0, sd = 1 }",
              "t - x")
          + "[failure]\nbelow = { y = 0 }\n[stock]\nsizes = 'sizes.csv'\n";

  @TempDir private Path folder;
  private Shell shell;

  /** The probability of failure for each size in a table, from one set of runs. */
  private static final class Stock implements Question, AdaptiveMethod {
    private static final Option<String> SIZES = Option.text("sizes", "a table of names and sizes");

    @Override
    public Descriptor descriptor() {
      return Descriptor.of("stock", "which size is safe", SIZES);
    }

    @Override
    public boolean wantsOutputs() {
      return false;
    }

    @Override
    public Set<String> uses() {
      return Set.of("failure");
    }

    @Override
    public List<String> files() {
      return List.of("stock.csv");
    }

    @Override
    public Experiment start(ExperimentContext context) {
      return new Sizes(
          context,
          context.table(context.setup().options().get(SIZES), List.of("t")),
          new ArrayList<>());
    }
  }

  private record Sizes(ExperimentContext context, Table sizes, List<Runs> told)
      implements Experiment {
    @Override
    public Optional<Batch> ask() {
      int count = context.batch().orElse(20);
      return told.isEmpty() || context.batch().isPresent()
          ? Optional.of(context.sample(context.design(count, 1), 0, count))
          : Optional.empty();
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
      double[] found = DoubleStream.of(sizes.columns().get("t")).map(this::probability).toArray();
      Data columns =
          Data.EMPTY.with("name", sizes.categories().get("name")).with("probability", found);
      return Conclusion.NONE.withSection(
          Section.of("stock", "Stock sizes", columns)
              .paragraph(Text.of("{} is the largest.", Text.name("<b>")))
              .figure(Figure.table("By size", "", List.of("size"), List.of(List.of("<thin>"))))
              .file("stock.csv", columns)
              .warning(
                  new Warning("rusty", "old stock")
                      .graded(Warning.Gravity.GRAVE, "the stock is old")));
    }

    private double probability(double size) {
      Question failure = context.setup().providers().get(Question.class, "failure");
      Study fixed =
          context.study().toBuilder().replaceInput("t", new Distribution.Constant(size)).build();
      Options options = Options.of(failure.descriptor(), fixed.questions().get("failure").asMap());
      Experiment experiment = ((AdaptiveMethod) failure).start(context.with(fixed, options));
      told.forEach(experiment::adopt);
      return experiment.conclude().failure().orElseThrow().value().probability().value();
    }
  }

  @BeforeEach
  void writeFiles() {
    shell = new Shell(folder, new Stock());
    shell.write("s.toml", STUDY);
    shell.write("sizes.csv", "name;t\n=thin;1,5\nthick;2,5\n");
  }

  private static void assertProbabilities(Result result) {
    double[] found = result.section("stock").orElseThrow().json().numbers("probability");
    assertThat(found[0]).isCloseTo(0.0668, withinPercentage(5));
    assertThat(found[1]).isCloseTo(0.00621, withinPercentage(5));
    assertThat(result.sections()).hasSize(1);
    assertThat(result.outputs()).isEmpty();
  }

  @Test
  void itReadsDataUsesAnotherQuestionAndWritesItsFile() {
    Shell.Ended ended = shell.run("run", "s.toml");
    assertProbabilities(ended.result());
    assertThat(ended.out())
        .containsSubsequence(
            "Take care: the stock is old", "`<b>` is the largest", "By size", "<thin>");
    assertThat(shell.read("s.out/stock.csv").lines())
        .hasSize(3)
        .first()
        .isEqualTo("name,probability");
    assertThat(shell.read("s.out/stock.csv")).doesNotContain("\n=thin");
    assertThat(shell.read("s.out/report.html"))
        .contains("<h2>Stock sizes</h2>", "&lt;thin&gt;", "&lt;b&gt;");
    assertProbabilities(ResultJson.fromData(Json.read(folder.resolve("s.out/result.json"))));
    assertProbabilities(
        shell.run("analyze", "s.out/runs.csv", "--inputs", "s.toml", "--out", "t.out").result());
  }

  @Test
  void aMistakeIsRefusedAtItsLineBeforeAnyRun() {
    assertThat(shell.run("run", "s.toml", "--set", "stock.size=a").refusal())
        .contains("did you mean `sizes`");
    assertThat(shell.run("run", "s.toml", "--set", "stock.sizes=gone.csv").refusal())
        .contains("gone.csv");
    assertThat(new Shell(folder).run("run", "s.toml").refusal())
        .contains("s.toml:13", "unknown key `stock`");
    shell.write("s.out/stock.csv", "mine");
    assertThat(shell.run("run", "s.toml").refusal()).contains("stock.csv", "would be replaced");
  }

  @Test
  void theJavaServiceGivesTheProbabilityOfFailure() {
    Study study =
        Study.builder()
            .input("x", new Distribution.Normal(0, 1))
            .model("y", x -> x[0])
            .failure(FailureCriterion.above("y", 3))
            .runs(20)
            .seed(1)
            .build();
    assertThat(Quadrille.load().run(study).failure().orElseThrow().probability().value())
        .isCloseTo(0.00135, withinPercentage(5));
  }
}
