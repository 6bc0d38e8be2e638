package org.quadrille.acceptance.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.acceptance.Shell;

/** Well-formed files with one wrong value, which a fuzzer of bytes is slow to reach. */
class WrongValuesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"seed", "seed-dependent"})
  void inAStudy(String seed) throws IOException {
    String study = Files.readString(Path.of("src/test/resources/fuzz/study", seed));
    sweep(
        Parser.STUDY,
        study,
        "(?<=[ \\[])-?\\d[\\w.-]*",
        false,
        "0",
        "-1",
        "1e308",
        "5e-324",
        "nan",
        "4294967297",
        "[]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pce",
        "gp",
        "hdmr",
        "{id=\"network\",members=3,steps=30}",
        "{id=\"bernstein\",degree=1}"
      })
  void inASavedSurrogate(String surrogate) throws IOException {
    Shell shell = new Shell(folder);
    String study = Path.of("../examples/ishigami.toml").toAbsolutePath().toString();
    shell
        .run(
            "run",
            study,
            "--runs",
            "40",
            "--set",
            "model.formulas.y='sin(x1) + x2 + x1*x3/4'",
            "--out",
            "out",
            "--set",
            "method.surrogate=" + surrogate)
        .result();
    String saved = shell.read("out/surrogate.json");
    sweep(
        Parser.SURROGATE,
        saved,
        "(?<=[:\\[])-?\\d[\\w.+-]*",
        true,
        "0",
        "-1",
        "0.5",
        "1e308",
        "2147483647",
        "null",
        "1,1",
        "[]");
    sweep(Parser.SURROGATE, saved, "\\[[^\\[\\]]*]", true, "[]", "[1]", "[[]]", "1", "{}");
  }

  @Test
  void inMeasurements() throws IOException {
    sweep(
        Parser.MEASUREMENTS,
        Files.readString(Path.of("src/test/resources/fuzz/measurements/seed")),
        "(?<=,)\\d[\\d.]*",
        false,
        "0",
        "-1",
        "1e308",
        "5e-324",
        "nan",
        "",
        "1,1");
  }

  @Test
  void inASavedStudyWithDependentInputs() throws IOException {
    String saved =
        Files.readString(Path.of("src/test/resources/saved-surrogates/dependent-1/surrogate.json"));
    sweep(Parser.WHAT_IF, saved, "(?<=[:\\[])-?\\d[\\w.+-]*", true, "-1", "1e308", "null");
    sweep(Parser.WHAT_IF, saved, "\\[[^\\[\\]]*]", true, "[]", "1");
  }

  /** Puts each value in the place of each match; with {@code firstOnly}, of each key's first. */
  private void sweep(Parser parser, String text, String place, boolean firstOnly, String... values)
      throws IOException {
    assertThat(parser.takes(text.getBytes(StandardCharsets.UTF_8), folder)).isTrue();
    List<String> faults = new ArrayList<>();
    Set<Integer> keys = new HashSet<>();
    int refused = 0;
    for (MatchResult match : Pattern.compile(place).matcher(text).results().toList()) {
      if (firstOnly && !keys.add(text.lastIndexOf(':', match.start()))) {
        continue;
      }
      for (String value : values) {
        String head = text.substring(0, match.start()) + value;
        try {
          refused +=
              parser.takes(
                      (head + text.substring(match.end())).getBytes(StandardCharsets.UTF_8), folder)
                  ? 0
                  : 1;
        } catch (RuntimeException | Error fault) {
          faults.add(head.substring(Math.max(0, head.length() - 50)) + " gave " + fault);
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(refused).isPositive();
  }
}
