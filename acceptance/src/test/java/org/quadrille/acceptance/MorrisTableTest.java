package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;

/** Trajectories on a grid of four levels, which meet at many points. */
class MorrisTableTest {
  private static final int TRAJECTORIES = 60;
  private static final String INPUTS =
      "[inputs]\nx = { dist = \"uniform\", low = 0, high = 6, count = 3 }\n";

  @TempDir Path folder;

  /** Per unit of probability, the effect of x1 is 18, that of x2 is ±12, and x3 has none. */
  private static List<String> rows(List<List<Integer>> factors) {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("x1,x2,x3,y"));
    for (int walk = 0; walk < TRAJECTORIES; walk++) {
      int[] x = random.ints(3, 0, 4).map(level -> 2 * level).toArray();
      List<List<Integer>> order = new ArrayList<>(factors);
      Collections.shuffle(order, random);
      order.add(0, List.of());
      for (List<Integer> moved : order) {
        moved.forEach(input -> x[input] = (x[input] + 4) % 8);
        rows.add(x[0] + "," + x[1] + "," + x[2] + "," + (3 * x[0] + 4 * Math.abs(x[1] - 3)));
      }
    }
    return rows;
  }

  private static List<String> rows() {
    return rows(List.of(List.of(0), List.of(1), List.of(2)));
  }

  private Shell.Ended analyze(List<String> rows, String study) {
    Shell shell = new Shell(folder);
    shell.write("runs.csv", String.join("\n", rows));
    shell.write("inputs.toml", study);
    return shell.run(
        "analyze",
        "runs.csv",
        "--output",
        "y",
        "--inputs",
        "inputs.toml",
        "--set",
        "method.sensitivity=morris");
  }

  @Test
  void everyRowCountsAndAFailedRunCostsOnlyItsOwnEffects() {
    List<String> rows = rows();
    rows.set(6, rows.get(6).replaceAll("[^,]+$", "NaN"));
    Result result = analyze(rows, INPUTS).result();
    Map<String, Map<String, Estimate>> measures = result.output("y").indices().measures();
    assertThat(result.runs()).isEqualTo(new Result.Runs(4 * TRAJECTORIES - 1, 1, 0));
    assertThat(measures.get("mu_star").values().stream().mapToDouble(Estimate::value).toArray())
        .containsExactly(new double[] {18, 12, 0}, within(1e-9));
    assertThat(measures.get("mu").get("x1").value()).isCloseTo(18, within(1e-9));
    assertThat(measures.get("sigma").get("x2").value()).isCloseTo(12, within(0.5));
  }

  @Test
  void aMoveThatEndsWhereItBeganHasNoEffect() {
    List<String> rows = new ArrayList<>(List.of("x1,x2,y"));
    for (int walk = 0; walk < TRAJECTORIES / 2; walk++) {
      rows.addAll(List.of("0,0,0", "0,0,0", "0,4,4", "0,2,2", "0,6,6", "1,6,7"));
    }
    // In both, x1 = 1 lies half of the probability above x1 = 0.
    for (String x1 :
        List.of(
            "{ dist = \"choice\", values = [0, 1] }",
            "{ dist = \"uniform\", low = 0, high = 2, zeros = 0.5 }")) {
      String inputs = "[inputs]\nx1 = " + x1 + "\nx2 = { dist = \"uniform\", low = 0, high = 6 }";
      Map<String, Estimate> muStar =
          analyze(rows, inputs).result().output("y").indices().measures().get("mu_star");
      assertThat(muStar.get("x1").value()).isCloseTo(1, within(1e-9));
      assertThat(muStar.get("x2").value()).isCloseTo(6, within(1e-9));
    }
  }

  @Test
  void groupsMoveAsOne() {
    Result result =
        analyze(
                rows(List.of(List.of(0, 2), List.of(1))),
                INPUTS + "[groups]\nouter = [\"x1\", \"x3\"]\n")
            .result();
    assertThat(result.output("y").indices().measures().get("mu_star").get("outer").value())
        .isCloseTo(18, within(1e-9));
  }

  @Test
  void aMissingRowIsRefusedWithItsPlace() {
    List<String> rows = rows();
    rows.remove(102);
    Shell.Ended ended = analyze(rows, INPUTS);
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).contains("break off within rows 101 to 104");
  }
}
