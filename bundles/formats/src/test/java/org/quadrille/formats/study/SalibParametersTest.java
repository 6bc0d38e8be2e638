package org.quadrille.formats.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;

class SalibParametersTest {
  private static final Path FILE = Path.of("p.txt");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a 1000.5 3000\nb -1 1",
        "# name low high\na\t1000.5\t3000\r\n\r\nb\t-1\t1\r\n",
        "a, 1.0005e3, 3000\nb, -1, 1, NA, UNIF\n",
        "a 1000.5 3000 # A/m^2\nb -1 1 #no unit, no group",
        "a,1000.5,3000# A/m^2\nb,-1,1,# load",
        "name,lower,upper\na,\"1,000.5\",3000,,\nb,\u22121,1,,\n",
        "sep=;\nBounds of the rig;;\na;1.000,5;3000\nb;(1);1\n",
        "a 1000,5 3000\nb -1,0 1,0",
        "a\u00A01000.5\u00A03000\nb\u00A0-1\u00A01"
      })
  void aFileSavedInAnyWayGivesTheSameInputs(String text) {
    Study study = read(text);
    assertThat(study.inputs())
        .containsExactly(
            new Input("a", new Distribution.Uniform(1000.5, 3000)),
            new Input("b", new Distribution.Uniform(-1, 1)));
    assertThat(study.groups()).isEmpty();
  }

  @Test
  void theTwoNumbersMeanWhatTheyDoInSalib() {
    Study study =
        read(
            "a,10,2,g,norm\nb,0,0.5,g,lognorm\nc,4,0.25,NA,triang\nd,1,100,h,logunif\ne,2,8,h,weibull\n");
    assertThat(study.inputs())
        .extracting(Input::distribution)
        .containsExactly(
            new Distribution.Normal(10, 2),
            new Distribution.LogNormal(0, 0.5),
            new Distribution.Triangular(0, 1, 4),
            new Distribution.LogUniform(1, 100),
            new Distribution.Weibull(2, 8));
    assertThat(study.groups())
        .isEqualTo(Map.of("g", List.of("a", "b"), "c", List.of("c"), "h", List.of("d", "e")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a -pi pi", "a 0 l", "a 0 1 norm", "a 0 1 NA cauchy", "a 1 0", "0.25 0.5 1.25"})
  void aWrongFirstLineIsNotPassedOverAsATitle(String line) {
    assertThatThrownBy(() -> read(line + "\nb 0 1\nc 0 1"))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageStartingWith("p.txt:1: ");
  }

  private static Study read(String text) {
    return StudyFile.parse(
            FILE, SalibParameters.asStudy(FILE, text), List.of(), DistributionSource.NONE)
        .study();
  }
}
