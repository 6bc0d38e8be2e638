package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/** The report, as a browser shows it. */
class ReportPageTest {
  private static final String MARKUP = "</script><!--<img src=x>&amp;";

  @TempDir private Path folder;

  @Test
  void theFiguresHoldTheResultsNumbers() throws Exception {
    Shell shell = new Shell(folder);
    shell.write(
        "s.toml",
        "title = '"
            + MARKUP
            + "'\nlimits = { y = 3 }\n"
            + Studies.of(
                Studies.SQUARE
                    + "\nc = "
                    + Studies.UNIT
                    + "\n[groups]\n'"
                    + MARKUP
                    + "' = ['a', 'c']",
                "a + 4*a*b + 0*sqrt(a - 0.05)"));
    Result result = shell.run("run", "s.toml").result();
    OutputResult y = result.output("y");
    Browser.Visit visit = sound(shell.read("s.out/report.html"));

    assertThat(visit.found().text("text"))
        .startsWith(MARKUP)
        .containsSubsequence(
            "Take care",
            "probability that y is above 3 is",
            "The mean of y is 1.5",
            "a matters most",
            "a and b interact",
            "c can be fixed",
            "failed-runs",
            "quadrille run s.toml",
            "Joe and Kuo",
            "a + 4*a*b");
    assertThat(visit.figure("Which inputs matter").numbers("values"))
        .containsExactly(
            Stream.of("a", "b", "c")
                .flatMapToDouble(
                    input ->
                        DoubleStream.of(
                            y.indices().first().get(input).value(),
                            y.indices().total().get(input).value()))
                .toArray(),
            within(0.0));
    double[] lengths = visit.figure("Which inputs matter").numbers("lengths");
    assertThat(lengths[2] / lengths[1])
        .isCloseTo(
            y.indices().first().get("b").value() / y.indices().total().get("a").value(),
            within(1e-4));
    assertThat(visit.figure("Interactions").numbers("values"))
        .containsExactly(new double[] {4.0 / 43}, within(1e-4));
    assertThat(visit.figure("Groups").text("saved")).contains(MARKUP);
    assertThat(visit.figure("How the output is spread").numbers("values"))
        .containsExactlyInAnyOrder(
            DoubleStream.concat(
                    DoubleStream.of(3),
                    y.quantiles().stream().mapToDouble(quantile -> quantile.estimate().value()))
                .toArray());
    assertThat(visit.figure("How each input acts").integers("points"))
        .hasSize(3)
        .containsOnly((int) result.runs().used());
    assertThat(visit.figure("How well the surrogate predicts").integers("points"))
        .containsExactly((int) result.runs().used());
    assertThat(visit.figure("Where runs failed").integers("points"))
        .startsWith((int) result.runs().failed(), (int) result.runs().used());
  }

  @Test
  void aTableOfFewRunsShowsItsMainDirection() throws Exception {
    Shell shell = new Shell(folder);
    shell.write(
        "t.csv",
        "a,b,c,d,e,f,<b>g,y\n"
            + Tables.rows(
                Tables.random(12, 7, 1), x -> x[0] - 2 * x[6] + Math.sin(99 * x[1] * x[2]) / 9));
    Result result = shell.run("analyze", "t.csv", "--output", "y").result();
    Browser.Visit visit = sound(shell.read("t.out/report.html"));
    assertThat(visit.found().text("text"))
        .containsSubsequence(
            "Taken as inputs", "<b>g", "The mean", "<b>g seems to matter most", "assumed-inputs");
    assertThat(visit.figure("Screening").numbers("values")[0])
        .isEqualTo(result.output("y").indices().measures().get("direction").get("<b>g").value());
    assertThat(visit.figure("The output along the main direction").integers("points"))
        .containsExactly(12);
  }

  @Test
  void manyInputsManyOutputsAndASeriesStayLegibleAndSmall() throws Exception {
    StudyBuilder study =
        Study.builder()
            .runs(48)
            .seed(1)
            .model(new Wide())
            .surrogate(Selection.of("pce").with("fit", "sparse"));
    IntStream.range(0, 100)
        .forEach(
            i -> study.input("a rather long name of input " + i, new Distribution.Uniform(0, 1)));
    StringWriter page = new StringWriter();
    Quadrille quadrille = Quadrille.load();
    quadrille.export(quadrille.answer(study.build(), RunSettings.defaults()), "html", page);
    assertThat(page.toString().length()).isLessThan(5_000_000);
    Browser.Visit visit = sound(page.toString());
    assertThat(visit.figure("Which inputs drive which outputs").numbers("values").length)
        .isGreaterThanOrEqualTo(200 * 10);
    assertThat(visit.figure("Indices along the series").text("saved"))
        .contains("input 0", "input 1");
  }

  @Test
  void aStudyOfFailureLeadsWithItsVerdictAndShowsCategoriesByName() throws Exception {
    Shell shell = new Shell(folder);
    shell.write(
        "s.toml",
        """
        runs = 40
        seed = 1
        failure = { below = { y = 0 }, allowed = 0.01 }
        outputs.y = { label = 'MARKUP', unit = 'MARKUP' }
        inputs.wood = { dist = "choice", values = ["oak", "<i>"] }
        inputs.load = { dist = "normal", mean = 10, sd = 1, unit = "kN", label = 'MARKUP' }
        model = { type = "formula", outputs = ["y"], formulas.y = 'if(wood == "oak", 16, 13) - load' }
        """
            .replace("MARKUP", MARKUP));
    // Half of the normal tail past 3 standard deviations is 6.7e-4.
    String[] words = {
      "The requirement is met", "e-4", "β is 3.2", "load", "at 13", "kN", "wood", "at <i>"
    };
    assertThat(shell.run("run", "s.toml").out().replace('\n', ' ')).containsSubsequence(words);

    Browser.Visit visit = sound(shell.read("s.out/report.html"));

    assertThat(visit.found().text("text"))
        .containsSubsequence(words)
        .contains(MARKUP + " (y) [" + MARKUP + "]");
    assertThat(visit.figure("The probability as the runs came in").text("saved"))
        .contains("probability of failure", "allowed");
    assertThat(visit.figure("The tail of y").text("saved")).contains("limit");
    assertThat(visit.figure("The runs around the limit").text("saved"))
        .contains("oak", "<i>", "failing", "[kN]");
    assertThat(visit.figure("How each input acts").text("saved")).contains("oak", "<i>");
    assertThat(shell.run("whatif", "s.out", "--set", "inputs.load.mean=12").out())
        .containsPattern("requirement of 0.01 +met +not met")
        .containsPattern("probability of failure +6\\.\\d+e-4 \\S+ \\S+ +0\\.0[78]");
    assertThat(shell.run("check", "s.toml").out())
        .containsPattern("wood +(oak|<i>)")
        .contains("10 kN");
  }

  @Test
  void aSeriesOfCorrelatedInputsHasItsOwnAxisAndItsTracebackIsFolded() throws Exception {
    Shell shell = new Shell(folder);
    shell.write(
        "s.toml",
        """
        runs = 32
        seed = 1
        inputs.x = { dist = "uniform", low = 0, high = 1, count = 2 }
        correlation.pairs = [["x1", "x2", 0.7]]
        outputs.u = { unit = "K", axis = { label = "time", unit = "s", start = 100, step = 50 } }
        [model]
        type = "command"
        command = ["awk", "-f", "{study_dir}/u.awk", "{x1}", "{x2}"]
        outputs = ["u"]
        read.u = { length = 3 }
        """);
    shell.write(
        "u.awk",
        """
        BEGIN {
          a = ARGV[1] + 0; b = ARGV[2] + 0
          if (a > 0.96) { print "Traceback\\n  in <solve>" > "/dev/stderr"; exit 1 }
          print "u =", a, 5 + a + b / 2, b
        }
        """);
    assertThat(shell.run("run", "s.toml").out().replace('\n', ' '))
        .containsSubsequence("Take care", "peaks at 5.7", "time 150 s", "Shapley", "by itself");
    String page = shell.read("s.out/report.html");
    assertThat(page)
        .containsPattern("<details><summary>[^<]*</summary><pre[^<]*Traceback\n +in &lt;solve&gt;");

    Browser.Visit visit = sound(page);

    assertThat(visit.found().text("text")).contains("failed-runs").doesNotContain("Traceback");
    assertThat(visit.figure("The mean along the series").text("saved"))
        .contains("time [s]", "200", "u [K]");
    assertThat(visit.figure("Indices along the series").text("saved")).contains("Shapley effect");
    assertThat(visit.figure("Which inputs matter").text("saved"))
        .contains("with shared", "by itself");
  }

  @Test
  void aComparisonShowsErrorAgainstBudget() throws Exception {
    List<Data> rows =
        List.of(
            row(MARKUP, 64, 0.1, 0.95),
            row(MARKUP, 256, 0.05, 0.9),
            row("exact", 64, 1e-9, Double.NaN),
            row("exact", 256, 0, Double.NaN));
    Study study = Study.builder().input("x", new Distribution.Uniform(0, 1)).build();
    Data data = Data.EMPTY.with("seeds", 20).with("truth", "the value 1").with("rows", rows);
    StringWriter page = new StringWriter();
    Quadrille.load()
        .export(new ComparisonResult(study, data, List.of(), List.of(), ""), "html", page);
    Browser.Visit visit = sound(page.toString());
    assertThat(visit.found().text("text")).contains("exact has the least error");
    assertThat(visit.figure("Error against budget").numbers("values"))
        .containsExactly(0.1, 0.05, 1e-9);
    assertThat(visit.figure("Coverage").numbers("values")).containsExactly(95, 90);
  }

  @Test
  void aPageThatAskedForAFileOrThrewWouldBeCaught() throws Exception {
    Shell shell = new Shell(folder);
    shell.write("s.toml", Studies.LINEAR);
    shell.run("run", "s.toml", "--runs", "16").result();
    String spoilt =
        shell
            .read("s.out/report.html")
            .replace("<footer>", "<img src=\"beside.png\"><script>nonesuch()</script><footer>");
    assertThat(String.join("\n", Browser.open(spoilt, folder).console()))
        .contains("beside.png", "nonesuch");
  }

  private static Data row(String method, int runs, double error, double coverage) {
    return Data.of(
            Map.of(
                "output",
                "y",
                "quantity",
                "mean",
                "method",
                method,
                "runs",
                runs,
                "truth",
                1,
                "error",
                error,
                "coverage",
                coverage,
                "seconds",
                0.1,
                "rate",
                -0.5))
        .with("gain", 1)
        .with("half_width", 2 * error);
  }

  private Browser.Visit sound(String page) throws Exception {
    Browser.Visit visit = Browser.open(page, folder);
    assertThat(visit.console()).isEmpty();
    assertThat(visit.found().integer("requests")).isZero();
    assertThat((List<?>) visit.found().asMap().get("flaws")).isEmpty();
    return visit;
  }

  /** Two hundred outputs, and then a series of thirty. */
  private static final class Wide implements BlockModel {
    @Override
    public List<String> outputs() {
      return IntStream.range(0, 230)
          .mapToObj(k -> k < 200 ? "y" + k : "u[" + (k - 199) + "]")
          .toList();
    }

    @Override
    public Map<String, List<String>> series() {
      return Map.of("u", outputs().subList(200, 230));
    }

    @Override
    public double[][] evaluate(double[][] x) {
      return IntStream.range(0, 230)
          .mapToObj(
              k ->
                  IntStream.range(0, x[0].length)
                      .mapToDouble(
                          i ->
                              k < 200
                                  ? x[k / 10][i] + 2 * x[99][i]
                                  : x[0][i] + (k - 200) * x[1][i] / 10)
                      .toArray())
          .toArray(double[][]::new);
    }
  }
}
