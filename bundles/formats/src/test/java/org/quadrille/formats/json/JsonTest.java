package org.quadrille.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.statistics.Seeds;

class JsonTest {
  /** Format 1, as it was released. It must be read, and written, forever. */
  private static final String FORMAT_1 =
      """
      {"format":1,"title":"a \\"b\\"","seed":9007199254740993,"confidence":0.95,"seconds":0.2,\
      "runs":{"used":255,"failed":1,"reused":0},"outputs":{"y":{\
      "method":{"sampler":"sobol","surrogate":"none","strategy":"plain","sensitivity":"morris"},\
      "mean":{"value":1.5,"low":1.0,"high":2.0},"variance":{"value":null,"low":null,"high":null},\
      "fit":{"q2":null},"quantiles":[{"probability":0.5,"value":1.5,"low":1.0,"high":2.0}],\
      "exceedance":{"limit":3.0,"value":1.5,"low":1.0,"high":2.0},\
      "first":{"b":{"value":1.5,"low":1.0,"high":2.0}},"total":{},\
      "second":[{"inputs":["b","a"],"value":1.5,"low":1.0,"high":2.0}],\
      "groups":{"g":{"closed":{"value":1.5,"low":1.0,"high":2.0},"total":{"value":0.5,"low":null,"high":null}}},\
      "measures":{"mu":{"b":{"value":1.5,"low":1.0,"high":2.0}}},"details":{"terms":3}}},\
      "series":{"v":{"elements":["y"],"first":{},"total":{}}},\
      "warnings":[{"code":"poor-fit","message":"m"}]}""";

  private static final Estimate SOME = Estimate.around(1.5, 0.5);
  private static final OutputResult.Methods METHODS =
      new OutputResult.Methods("sobol", "none", "plain", "morris");

  private static Result result(OutputResult output, Map<String, Result.Series> series) {
    return new Result(
        "a \"b\"",
        9007199254740993L,
        0.95,
        0.2,
        new Result.Runs(255, 1, 0),
        Map.of("y", output),
        series,
        List.of(new Warning("poor-fit", "m")));
  }

  @Test
  void writesAndReadsFormatOne() {
    Indices indices =
        new Indices(
            Map.of("b", SOME),
            Map.of(),
            List.of(new Indices.Pair("b", "a", SOME)),
            Map.of("g", new Indices.Group(SOME, Estimate.withoutInterval(0.5))),
            Map.of("mu", Map.of("b", SOME)));
    OutputResult output =
        new OutputResult(
            METHODS,
            SOME,
            Estimate.UNDEFINED,
            Double.NaN,
            List.of(new OutputResult.Quantile(0.5, SOME)),
            Optional.of(new OutputResult.Exceedance(3, SOME)),
            indices,
            Data.EMPTY.with("terms", 3));
    Result result =
        result(output, Map.of("v", new Result.Series(List.of("y"), Map.of(), Map.of())));
    assertThat(Json.write(ResultJson.toData(result))).isEqualTo(FORMAT_1);
    assertThat(ResultJson.fromData(Json.read(FORMAT_1))).isEqualTo(result);
    assertThat(ResultJson.fromData(Json.read(Json.pretty(ResultJson.toData(result)))))
        .isEqualTo(result);
  }

  @Test
  void leavesOutWhatWasNotAskedFor() {
    OutputResult output =
        new OutputResult(
            METHODS,
            SOME,
            SOME,
            Double.NEGATIVE_INFINITY,
            List.of(),
            Optional.empty(),
            Indices.NONE,
            Data.EMPTY);
    assertThat(Json.write(ResultJson.toData(result(output, Map.of()))))
        .contains("\"q2\":null", "\"first\":{}", "\"second\":[]")
        .doesNotContain("exceedance", "measures", "details", "series");
  }

  @Test
  void refusesALaterFormat() {
    assertThatThrownBy(() -> ResultJson.fromData(Json.read("{\"format\":2}")))
        .hasMessageContaining("later release");
  }

  @Property(tries = 500, seed = "1")
  void valuesReadBackExactly(@ForAll long bits, @ForAll String text) {
    double number = Double.longBitsToDouble(Seeds.mix(bits));
    Data data =
        Data.EMPTY.with("x", List.of(Double.isFinite(number) ? number : -0.0, bits, text, true));
    assertThat(Json.read(Json.write(data))).isEqualTo(data);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[1]",
        "{\"a\":[1,",
        "{\"a\":1}{}",
        "{\"a\":1,\"a\":2}",
        "{\"a\":NaN}",
        "{\"a\":"
      })
  void refusesDamage(String text, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("d.json"), text);
    assertThatThrownBy(() -> Json.read(file))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("d.json:1: damaged JSON");
  }
}
