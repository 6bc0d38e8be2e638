package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quadrille.acceptance.Studies.LINEAR;
import static org.quadrille.acceptance.Studies.SQUARE;
import static org.quadrille.acceptance.Studies.UNIT;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Under a heap of 256 MB, whatever is past a limit is refused by name, with no run spent. */
class LimitsTest {
  @TempDir Path folder;
  private final Map<String, String> refusals = new LinkedHashMap<>();

  private static String many(int count, IntFunction<String> item, String between) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
  }

  private static String counted(long count) {
    return "x = { dist = \"uniform\", low = 0, high = 1, count = " + count + " }";
  }

  private void refuses(String limit, String study, String flags) {
    String name = refusals.size() + ".toml";
    new Shell(folder).write(name, study);
    refusals.put(("run " + name + " " + flags).strip(), limit);
  }

  private void refuses(String limit, String study) {
    refuses(limit, study, "");
  }

  @Test
  void eachLimitIsRefusedAndNamed() throws Exception {
    Shell shell = new Shell(folder);
    Programs.write(shell, Programs.SUM, "");
    String program = shell.read("s.toml");

    refuses("10,000", Studies.of(counted(10_001), "x1"));
    refuses("10,000", Studies.of(counted(2_000_000_000), "x1"));
    refuses("10,000", Studies.of(many(10_001, i -> "x" + i + " = " + UNIT, "\n"), "x1"));
    refuses(
        "10,000",
        Studies.of(
            many(5000, i -> counted(10_000).replaceFirst("x", "x" + i + "_"), "\n"), "x1_1"));
    refuses(
        "10,000",
        LINEAR.replace("\"y\"]", many(10_001, i -> "\"y" + i + "\"", ",") + "]")
            + many(10_001, i -> "y" + i + " = \"a\"", "\n"));
    refuses("to 10000", program + "read.y = { length = 10001 }");
    refuses("10,000", program + many(5000, i -> "read.y" + i + " = { length = 10000 }", "\n"));
    refuses("2^31", LINEAR, "--runs 5000000000");
    refuses("2^31", LINEAR.replace("runs = 256", "runs = 2147483649"));
    refuses("10 MB", LINEAR + "# " + "x".repeat(11 << 20));
    refuses("200", Studies.of(SQUARE, "(".repeat(201) + "a" + ")".repeat(201)));
    refuses("200", Studies.of(SQUARE, "abs(".repeat(1_000_000) + "a" + ")".repeat(1_000_000)));
    refuses("200", Studies.of(SQUARE, "a^".repeat(1_000_000) + "a"));
    refuses(
        "limit", "quantiles = " + "[".repeat(1_000_000) + "]".repeat(1_000_000) + "\n" + LINEAR);
    refuses("limit", "quantiles = [" + "[],".repeat(3_000_000) + "]\n" + LINEAR);

    String wide = Studies.of(counted(10_000), "x1");
    refuses(
        "memory",
        wide.replace("\"y\"]", many(100, i -> "\"y" + i + "\"", ",") + "]")
            + many(100, i -> "y" + i + " = \"x1\"", "\n"));
    refuses("at most", wide, "--set method.surrogate=gp");
    refuses(
        "memory",
        wide,
        "--runs 2000000000 --set method.sensitivity={id=\"pick-freeze\",second_order=true}");

    shell.write(
        "wide.csv",
        many(10_002, i -> "x" + i, ",") + ("\n" + many(10_002, i -> "" + i, ",")).repeat(3));
    refusals.put("analyze wide.csv --output x0", "10,000");

    List<String> calls = List.copyOf(refusals.keySet());
    List<String> lines = Forked.lines(folder, calls);
    assertThat(lines).hasSameSizeAs(calls);
    SoftAssertions.assertSoftly(
        softly -> {
          for (int i = 0; i < calls.size(); i++) {
            softly
                .assertThat(lines.get(i))
                .as(calls.get(i))
                .startsWith("2 ")
                .contains(refusals.get(calls.get(i)))
                .hasSizeLessThan(1000);
          }
        });
    assertThat(Programs.calls(folder)).isEmpty();
  }
}
