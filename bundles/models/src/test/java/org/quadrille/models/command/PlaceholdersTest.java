package org.quadrille.models.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Run;
import org.quadrille.api.result.Warning;
import org.quadrille.models.Requests;

class PlaceholdersTest {
  @TempDir Path folder;

  private ExternalProgram open(String deck, Map<String, String> formulas) throws IOException {
    Files.writeString(folder.resolve("deck"), deck);
    return (ExternalProgram)
        Requests.open(
            new CommandProvider(),
            Requests.withSteel(folder),
            Map.of(
                "command",
                List.of("true"),
                "templates",
                List.of("deck"),
                "outputs",
                List.of("y"),
                "formulas",
                formulas));
  }

  private String filled(ExternalProgram model) throws IOException {
    model.prepare(new Run(1, 1, new double[] {0.5, 3, 1}, folder.resolve("run")));
    return Files.readString(folder.resolve("run/deck"));
  }

  @Test
  void fillsFormulasOfTheInputsAndTheNamesOfCategories() throws IOException {
    ExternalProgram model =
        open(
            "{area} {fy:.1f} {steel}",
            Map.of("area", "a*wide", "wide", "2*b", "fy", "if(steel == 'S355', 355, 235)"));
    assertThat(filled(model)).isEqualTo("3 355.0 S355");
    assertThat(model.warnings()).isEmpty();
    assertThatThrownBy(() -> open("{steel:5d}", Map.of())).hasMessageContaining("takes names");
  }

  @Test
  void onlyTheFormulasThatTheProgramSeesArePartOfTheModel() throws IOException {
    String first = open("{area}", Map.of("area", "a*wide", "wide", "2*b", "z", "y")).fingerprint();
    assertThat(open("{area}", Map.of("area", "a*wide", "wide", "2*b", "z", "2*y")).fingerprint())
        .isEqualTo(first);
    assertThat(open("{area}", Map.of("area", "a*wide", "wide", "3*b", "z", "y")).fingerprint())
        .isNotEqualTo(first);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{ a }", "{a*2}", "{a = 1.5}", "{{ a }}", "{a:s}", "{sqrt(b)}", "{late}"})
  void namesTheLineOfBracesThatStay(String braces) throws IOException {
    ExternalProgram model =
        open("{a} {b} {steel}\r\n\r\nk = " + braces + "\n", Map.of("late", "2*y"));
    assertThat(filled(model)).contains(braces);
    assertThat(model.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("in deck, line 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{{a}}",
        "{{a:.3f}}",
        "${a}",
        "{ print a }",
        "{\"a\": 1}",
        "{ area }",
        "{i: a}",
        ".param a={a}\nR1 1 0 {a*2}"
      })
  void saysNothingOfOtherLanguagesBraces(String text) throws IOException {
    assertThat(open("{a} {b} {steel}\n" + text, Map.of()).warnings()).isEmpty();
  }
}
