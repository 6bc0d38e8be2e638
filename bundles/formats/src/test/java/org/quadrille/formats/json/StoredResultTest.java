package org.quadrille.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;

/** The fixtures were written by release 1.0.0, and must never be made anew. */
class StoredResultTest {
  @Test
  void aResultOfFormatOneOpens() throws IOException {
    Result result = ResultJson.fromData(stored("result-1.json"));
    OutputResult sum = result.output("u[1]");
    assertThat(result.runs()).isEqualTo(new Result.Runs(40, 0, 0));
    assertThat(sum.mean().value()).isCloseTo(1.5, within(1e-9));
    assertThat(sum.exceedance().orElseThrow().chance().value()).isCloseTo(0.25, within(0.005));
    assertThat(sum.indices().groups().get("both").closed().value()).isCloseTo(1, within(1e-9));
    assertThat(result.output("u[2]").indices().second().get(0).index().value())
        .isCloseTo(1.0 / 7, within(1e-9));
    assertThat(result.output("flat").indices().first().get("a").isDefined()).isFalse();
    assertThat(result.series().get("u").elements()).containsExactly("u[1]", "u[2]");
    assertThat(result.warnings().get(0).code()).isEqualTo("constant-output");
  }

  @ParameterizedTest
  @ValueSource(strings = {"result-1.json", "result-1-morris.json"})
  void nothingOfItIsLost(String name) throws IOException {
    assertThat(Json.write(ResultJson.toData(ResultJson.fromData(stored(name)))))
        .isEqualTo(Json.write(stored(name)));
  }

  @Test
  void aLaterFormatIsRefusedButAnAddedFieldIsNot() throws IOException {
    Data result = stored("result-1.json");
    assertThat(ResultJson.fromData(result.with("added", true)).title()).isEqualTo("Stored");
    assertThatThrownBy(() -> ResultJson.fromData(result.with("format", 2)))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("later release");
  }

  private static Data stored(String name) throws IOException {
    try (InputStream file = StoredResultTest.class.getResourceAsStream(name)) {
      return Json.read(new String(file.readAllBytes(), StandardCharsets.UTF_8));
    }
  }
}
