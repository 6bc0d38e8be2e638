package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Quadrille;
import org.quadrille.formats.json.Json;

class ListCommandTest {
  private final Shell shell = new Shell(Path.of(""));

  @Test
  void eachProviderHasALineAndItsOptionsOnRequest() {
    assertThat(shell.run("list").out())
        .containsPattern("(?m)^sampler +sobol +\\S*samplers\\S* +\\S")
        .hasLineCount(Quadrille.load().providers().size() + 1);
    assertThat(shell.run("list", "sobol").out())
        .contains("scramble: one of owen", "(default: owen)", "Joe and Kuo");
    assertThat(shell.run("list", "auto").out()).contains("surrogate auto", "strategy auto");
    assertThat(Json.read(shell.run("list", "basis", "--json").out()).tables("providers"))
        .extracting(provider -> provider.text("id"))
        .contains("orthonormal")
        .doesNotContain("sobol");
  }

  @Test
  void anUnknownIdIsAMistake() {
    Shell.Ended ended = shell.run("list", "sobel");
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).contains("did you mean `sobol`");
  }
}
