package org.quadrille.formats.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Tolerance;
import org.quadrille.formats.json.Json;

class StudyFileTest {
  private static final String BEAM =
      """
      title = "Poutre é"
      runs = 1e3
      seed = 9007199254740993
      tolerance = { relative = 1e-3, indices = 0.01 }
      confidence = 0.9
      quantiles = [0.5]
      limits = { y = 2 }

      [inputs]
      p = { dist = "normal", mean = 1e4, sd = 2e3, truncate = [0, inf] }
      x = { dist = "uniform", low = 0, high = 1, count = 2 }
      "a.b" = { dist = "lognormal", mu = 3, sigma = 0.5 }

      [groups]
      shape = ["x", "p"]

      [model]
      type = "formula"
      outputs = ["y"]

      [model.formulas]
      y = "p*x1"

      [method]
      sampler = "sobol"
      surrogate = { id = "hdmr", order = 2 }

      [executor]
      type = "slurm"
      partition = "short"
      """;

  @TempDir Path folder;

  private static StudyFile parse(String text, String... settings) {
    return StudyFile.parse(
        Path.of("s.toml"),
        text,
        Stream.of(settings).map(Setting::of).toList(),
        DistributionSource.NONE);
  }

  @Test
  void readsEveryKey() {
    Study study = parse(BEAM).study();
    assertThat(study.title()).isEqualTo("Poutre é");
    assertThat(study.runs()).isEqualTo(1000);
    assertThat(study.seed()).hasValue(9007199254740993L);
    assertThat(study.tolerance()).contains(new Tolerance(0, 1e-3, 0.01));
    assertThat(study.confidence()).isEqualTo(0.9);
    assertThat(study.quantiles()).containsExactly(0.5);
    assertThat(study.limits()).isEqualTo(Map.of("y", 2.0));
    assertThat(study.inputs())
        .containsExactly(
            new Input("p", new Distribution.Normal(1e4, 2e3).truncate(0, Double.POSITIVE_INFINITY)),
            new Input("x1", new Distribution.Uniform(0, 1)),
            new Input("x2", new Distribution.Uniform(0, 1)),
            new Input("a.b", new Distribution.LogNormal(3, 0.5)));
    assertThat(study.groups()).isEqualTo(Map.of("shape", List.of("x1", "x2", "p")));
    assertThat(study.modelType())
        .contains(
            Selection.of("formula")
                .with("outputs", List.of("y"))
                .with("formulas", Map.of("y", "p*x1")));
    assertThat(study.sampler()).contains(Selection.of("sobol"));
    assertThat(study.surrogate()).contains(Selection.of("hdmr").with("order", 2));
    assertThat(study.strategy()).isEmpty();
    assertThat(study.executor()).contains(Selection.of("slurm").with("partition", "short"));
  }

  @Test
  void settingsOverrideKeysAndPassThroughABareId() {
    Study study =
        parse(
                BEAM,
                "method.sampler.scramble=none",
                "method.surrogate={id=\"gp\",rank=2}",
                "method.strategy=plain",
                "inputs.\"a.b\".sigma=.25",
                "model.formulas.y=x1 + 2*x2")
            .with(List.of(Setting.of("runs=64"), Setting.of("seed=-1")));
    assertThat(study.sampler()).contains(Selection.of("sobol").with("scramble", "none"));
    assertThat(study.surrogate()).contains(Selection.of("gp").with("rank", 2));
    assertThat(study.strategy()).contains(Selection.of("plain"));
    assertThat(study.inputs().get(3).distribution()).isEqualTo(new Distribution.LogNormal(3, 0.25));
    assertThat(study.modelType().orElseThrow().options())
        .containsEntry("formulas", Map.of("y", "x1 + 2*x2"));
    assertThat(study.runs()).isEqualTo(64);
    assertThat(study.seed()).hasValue(-1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sd = 2e3        | stdev = 2e3      | s.toml:10: | unknown key `stdev`; `normal` takes `mean` and `sd`
          , sd = 2e3      | ''               | s.toml:10: | `sd` is missing
          sd = 2e3        | sd = -1          | s.toml:10: | `sd` must be above 0
          mu = 3          | mean = 3         | s.toml:12: | `mean` and `sigma` do not go together
          "normal"        | "Normal"         | s.toml:10: | did you mean `normal`?
          "normal"        | normal           | s.toml:10: | put text in quotes
          "uniform"       | "loguniform"     | s.toml:11: | `low` must be above 0
          high = 1        | high = 0         | s.toml:11: | use `constant`
          high = 1        | high = pi        | s.toml:11: | 3.14159
          high = 1        | high = .5        | s.toml:11: | as in 0.5
          = 0.9           | = 0,9            | s.toml:5:  | decimal point
          = 0.9           | = 95             | s.toml:5:  | such as 0.95
          count = 2       | count = 2e9      | s.toml:11: | limit of 10,000
          count = 2       | count = 0        | s.toml:11: | at least 1
          [0, inf]        | [0]              | s.toml:10: | two bounds
          runs = 1e3      | runs = "256"     | s.toml:2:  | without quotes
          runs = 1e3      | runs = 5000000000| s.toml:2:  | limit of 2^31
          runs = 1e3      | runs = 2.5       | s.toml:2:  | whole number
          runs = 1e3      | run = 10         | s.toml:2:  | did you mean `runs`?
          9007199254740993| 9.1e17           | s.toml:3:  | in digits
          "a.b"           | x2               | s.toml:12: | both give an input named `x2`
          "a.b"           | p                | s.toml:12: | keep one
          ["x", "p"]      | ["q"]            | s.toml:15: | not an input
          [groups]        | [correlation]    | s.toml:15: | takes `pairs`
          type = "formula"| ''               | s.toml:17: | has no `type`
          "p*x1"          | “p*x1”           | s.toml:22: | straight quotes
          """)
  void namesTheLineAndTheFix(String right, String wrong, String place, String fix) {
    assertThatThrownBy(() -> parse(BEAM.replace(right, wrong)))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageStartingWith(place)
        .hasMessageContaining(fix);
  }

  @Test
  void aSettingThatFellIntoATableIsSentBack() {
    String inputs = "[inputs]\na = { dist = \"exponential\", rate = 1 }\n";
    for (String table :
        List.of("", "[method]\n", "[model]\ntype = \"formula\"\n[model.formulas]\n")) {
      assertThatThrownBy(() -> parse(inputs + table + "seed = 4"))
          .hasMessageContaining("above the first table");
    }
  }

  @Test
  void locatesALaterMistake() {
    StudyFile file = parse(BEAM, "method.sampler.radius=2", "inputs.p.mean=3");
    Function<String, String> place =
        key -> file.locate(new InvalidStudyException(List.of(key.split("/")), "no")).getMessage();
    assertThat(place.apply("model/formulas/y")).isEqualTo("s.toml:22: no");
    assertThat(place.apply("model/timeout")).isEqualTo("s.toml:17: no");
    assertThat(place.apply("inputs/x2")).isEqualTo("s.toml:11: no");
    assertThat(place.apply("method/sampler/radius")).isEqualTo("--set method.sampler.radius=2: no");
    assertThat(place.apply("inputs/p/sd")).isEqualTo("s.toml:10, with --set inputs.p.mean=3: no");
    assertThat(place.apply("absent")).isEqualTo("s.toml: no");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"runs", "=3", "a..b=1", "runs.x=1", "runs=many", "quantiles=[0.5", "method.foo=1"})
  void aWrongSettingIsNamed(String setting) {
    assertThatThrownBy(() -> parse(BEAM, setting))
        .hasMessageStartingWith("--set " + setting + ": ");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,true",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void readsEveryEncodingAndLineEnd(String charset, boolean mark) throws IOException {
    for (String end : List.of("\r\n", "\r")) {
      String text =
          ("```toml\n" + BEAM + "```").replace("\n", end).replace("runs =", "runs\u00A0=");
      Path file =
          Files.writeString(
              folder.resolve("s.toml"), (mark ? "\uFEFF" : "") + text, Charset.forName(charset));
      Study study = StudyFile.read(file, List.of(), DistributionSource.NONE).study();
      assertThat(study.title()).isEqualTo("Poutre é");
      assertThat(study.inputs()).isEqualTo(parse(BEAM).study().inputs());
      assertThat(study.directory()).isEqualTo(folder);
    }
  }

  @Test
  void writesNamesAsTheyAreSpelt() {
    List<Input> inputs =
        Stream.of("T [\u00B0C]", "a \"b\" \\ \t\177")
            .map(name -> new Input(name, new Distribution.Uniform(0, 1)))
            .toList();
    String text = written(inputs);
    assertThat(text).contains("\"T [\u00B0C]\" =");
    assertThat(parse(written(inputs.subList(0, 1))).study().inputs())
        .isEqualTo(inputs.subList(0, 1));
    assertThat(
            TomlDocument.parse("s", text, line -> "s")
                .line(List.of("inputs", inputs.get(1).name())))
        .hasValue(3);
  }

  @Test
  void refusesWhatIsPastALimit() throws IOException {
    Path large = Files.writeString(folder.resolve("large.toml"), "#".repeat(10_000_001));
    assertThatThrownBy(() -> StudyFile.read(large, List.of(), DistributionSource.NONE))
        .hasMessageContaining("10 MB");
    assertThatThrownBy(() -> parse("a = " + "[".repeat(5_000))).hasMessageContaining("too deep");
    assertThatThrownBy(
            () ->
                parse(
                    IntStream.rangeClosed(0, 10_000)
                        .mapToObj(i -> "x" + i + " = { dist = 'constant', value = 1 }\n")
                        .collect(Collectors.joining("", "[inputs]\n", ""))))
        .hasMessageContaining("limit of 10,000");
    assertThatThrownBy(
            () -> StudyFile.read(folder.resolve("none"), List.of(), DistributionSource.NONE))
        .hasMessageContaining("no such file");
  }

  @Property(tries = 300, seed = "1")
  void aDamagedStudyIsReadOrRefusedByName(
      @ForAll @IntRange(max = 480) int at,
      @ForAll @IntRange(max = 12) int length,
      @ForAll @IntRange(max = 15) int mark) {
    String text =
        BEAM.substring(0, at)
            + "[]{}\"'=,.#\n\\-1e ".charAt(mark)
            + BEAM.substring(Math.min(at + length, BEAM.length()));
    try {
      assertThat(parse(text).study().inputs()).isNotEmpty();
    } catch (InvalidStudyException e) {
      assertThat(e).hasMessageStartingWith("s.toml:");
    }
  }

  @Test
  void everyDistributionSurvivesJson() {
    List<Distribution> distributions =
        List.of(
            new Distribution.Uniform(-1, 0.1),
            new Distribution.LogUniform(1, 100),
            new Distribution.Normal(1, 2).truncate(Double.NEGATIVE_INFINITY, 3),
            Distribution.LogNormal.withMoments(3, 0.5),
            Distribution.Gumbel.withMoments(3, 0.5),
            new Distribution.Triangular(0, 1, 3),
            new Distribution.Beta(2, 3, 4, 5),
            new Distribution.Gamma(2, 3),
            new Distribution.Weibull(2, 3),
            new Distribution.Weibull(2, 3).shift(300).truncate(301, 305),
            new Distribution.Exponential(2),
            new Distribution.Integers(-2, 3),
            new Distribution.Choice(List.of(1.0, 2.5), List.of(1.0, 3.0)),
            new Distribution.Constant(7));
    for (Distribution distribution : distributions) {
      assertThat(
              DistributionTables.fromData(
                  Json.read(Json.write(DistributionTables.toData(distribution))),
                  DistributionSource.NONE))
          .isEqualTo(distribution);
    }
  }

  private static String written(List<Input> inputs) {
    Map<String, Data> tables = new LinkedHashMap<>();
    inputs.forEach(
        input -> tables.put(input.name(), DistributionTables.toData(input.distribution())));
    return StudyText.of(Data.EMPTY.with("inputs", tables));
  }
}
