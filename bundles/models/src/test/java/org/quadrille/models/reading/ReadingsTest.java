package org.quadrille.models.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.result.Data;

class ReadingsTest {
  private static RunResult read(String stdout, Map<String, ?> keys, String... others)
      throws IOException {
    List<String> outputs = Stream.concat(Stream.of("y"), Stream.of(others)).toList();
    Search search = new Readings(outputs, Map.of("y", Data.of(keys))).search();
    search.readStdout(new ByteArrayInputStream(stdout.getBytes(StandardCharsets.UTF_8)));
    return search.finish(Path::of);
  }

  private static Arguments of(String text, Map<String, ?> keys, double... expected) {
    return Arguments.of(text, keys, expected);
  }

  static Stream<Arguments> readable() {
    String table = "Solver 2.1\n# t  u  v\n0 1 10\n1 2 20\n2 3 3.0D+01\n*****\nTotal time 3 s\n";
    return Stream.of(
        of("y = 0.25D+01", Map.of(), 2.5),
        of("y = 0.125-101", Map.of(), 1.25e-102),
        of("\ufeffy=-.5q0\r\n", Map.of(), -0.5),
        of("y = 1\ny = 2 m/s\nerror in y = 3\nxy = 4\n7", Map.of(), 2),
        of("step = 3, y=4,z = 5", Map.of(), 4),
        of("y   =  1.2e+00 at=  1.0e-03", Map.of(), 1.2),
        of("50%\r100%\r  4.5 \n \n", Map.of(), 4.5),
        of("max stress = 9", Map.of("name", "max stress"), 9),
        of("y = [1, 2, 3]", Map.of("length", 3), 1, 2, 3),
        of("x".repeat(3 << 20) + "y = 1\ny = 2", Map.of(), 2),
        of("Cd: 1\nCd: 2 (final)", Map.of("pattern", "Cd: (\\S+)"), 2),
        of("Cd: 1\nCd: 2", Map.of("pattern", "Cd: (\\S+)", "length", 2), 1, 2),
        of(table, Map.of("column", "v"), 30),
        of(table, Map.of("column", "u", "row", 2), 2),
        of(table, Map.of("column", "u", "row", -3), 1),
        of(table, Map.of("column", "v", "length", 3), 10, 20, 30),
        of("t u\n0.0 1.0\n1.0D+00-2.0D+00\n", Map.of("column", "u"), -2),
        of("y = 1.500-2.250-.500 1.0-100", Map.of("length", 4), 1.5, -2.25, -0.5, 1e-100),
        of("t,u\n0,1\n1,2\n", Map.of("column", 2, "length", 2), 1, 2),
        of("\"case\";\"wall temp\"\r\nA;1,5\r\n", Map.of("column", "wall temp"), 1.5),
        of("log\n{\"f\": [\n{\"d\": 1},\n{\"d\": 2}]}\ndone", Map.of("json", "$.f[1].d"), 2),
        of("{\"a.b\": [[1, 2], [3, 4]]}", Map.of("json", "/a.b", "length", 4), 1, 2, 3, 4),
        of("{\"y\": 1}\n{\"y\": 2}", Map.of("json", "y"), 2));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("readable")
  void reads(String text, Map<String, ?> keys, double[] expected) throws IOException {
    RunResult result = read(text, keys);
    assertThat(result.failure()).isEmpty();
    assertThat(result.values()).containsExactly(expected);
  }

  static Stream<Arguments> unreadable() {
    return Stream.of(
        Arguments.of("y = *******", Map.of(), "stars"),
        Arguments.of("y = 1\ny = -nan", Map.of(), "NaN"),
        Arguments.of("y = 1e999", Map.of(), "infinite"),
        Arguments.of("y = 2,5", Map.of(), "2 values"),
        Arguments.of("y = 2.5k", Map.of(), "no number"),
        Arguments.of("y = 2024-101", Map.of(), "no number"),
        Arguments.of("error 42", Map.of(), "not just one number"),
        Arguments.of("z = 42", Map.of(), "no line `y = ...`"),
        Arguments.of("1\n" + "2 ".repeat(1 << 20), Map.of(), "over 1 MB"),
        Arguments.of("", Map.of(), "no text"),
        Arguments.of("y = 1 2", Map.of("length", 3), "`length` is 3"),
        Arguments.of("t u v\n0 1 2\n1 2", Map.of("column", "u"), "row of 2 fields"),
        Arguments.of("t u\n0 1\n1 *****", Map.of("column", "u"), "stars"),
        Arguments.of("t u\n0 1\n1.0*****", Map.of("column", "u"), "row of 1 fields"),
        Arguments.of("ab".repeat(100_000), Map.of("pattern", "(a|b)*c"), "repeated group"),
        Arguments.of("t u\n0 1", Map.of("column", "w"), "no column"),
        Arguments.of("{\"y\": null}", Map.of("json", "y"), "NaN"),
        Arguments.of("{\"y\": {}}", Map.of("json", "y"), "no number"),
        Arguments.of("{\"z\": 1}", Map.of("json", "y"), "nothing at `y`"),
        Arguments.of("{\"y\": 1.2", Map.of("json", "y", "file", "absent"), "no such file"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("unreadable")
  void neverGuesses(String text, Map<String, ?> keys, String why) throws IOException {
    RunResult result = read(text, keys);
    assertThat(result.failure()).contains(why);
    assertThat(result.values()[0]).isNaN();
  }

  @Test
  void keepsWhatAFailedRunDidGive() throws IOException {
    assertThat(read("1.5, 2.5", Map.of(), "z").values()).containsExactly(1.5, 2.5);
    RunResult partial = read("z = 3\n1 2", Map.of(), "z");
    assertThat(partial.succeeded()).isFalse();
    assertThat(partial.values()).containsExactly(Double.NaN, 3);
  }

  @Property(tries = 500, seed = "1")
  void readsEveryDoubleBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    String text = String.format(Locale.ROOT, "%.17e", value);
    for (String written :
        List.of(text, text.replace("e", "D"), text.replaceFirst("e(.\\d{3})", "$1"))) {
      assertThat(NumberLists.leading(written)).containsExactly(value);
    }
  }

  @Property(tries = 500, seed = "2")
  void anyTextGivesANumberOrAReason(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    String[] parts = "y|y|=|1|2.|-|e| |\n|\t|,|;|#|*|{|}|[|]|\"y\"|:".split("\\|");
    String text =
        random
            .ints(random.nextInt(14), 0, parts.length)
            .mapToObj(i -> parts[i])
            .collect(Collectors.joining());
    for (Map<String, ?> keys :
        List.<Map<String, ?>>of(
            Map.of(),
            Map.of("column", "y"),
            Map.of("column", 2),
            Map.of("json", "y"),
            Map.of("json", ""),
            Map.of("pattern", "y(1)?"))) {
      RunResult result = read(text, keys);
      assertThat(result.succeeded()).isEqualTo(Double.isFinite(result.values()[0]));
    }
  }
}
