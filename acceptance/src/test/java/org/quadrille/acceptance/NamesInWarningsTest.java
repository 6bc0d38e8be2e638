package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.Quadrille;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;

/** Warnings name values and places as the study does. */
class NamesInWarningsTest {
  @TempDir private Path folder;

  @Test
  void aCategoryWhoseRunsAllFailIsNamedAndItsEffectUnknown() {
    Shell shell = new Shell(folder);
    String inputs =
        """
        a = { dist = "uniform", low = 0, high = 1 }
        m = { dist = "choice", values = ["steel", "wood", "glass"] }""";
    shell.write("s.toml", Studies.of(inputs, "if(m == 'wood', log(-1), a)"));
    Result result = shell.run("run", "s.toml", "--runs", "48").result();
    assertThat(result.warnings().stream().map(Warning::message))
        .anyMatch(text -> text.contains("have m at `wood`"))
        .anyMatch(text -> text.startsWith("no successful run has `m` at `wood`"));
    Estimate index = result.output("y").indices().total().get("m");
    assertThat(index).extracting(Estimate::low, Estimate::high).containsExactly(0.0, 1.0);
  }

  @Test
  void predictNamesAnElementOfASeriesByItsTime() {
    Shell shell = new Shell(folder);
    StringBuilder table = new StringBuilder("a,v[1],v[2]\n");
    Random random = new Random(1);
    for (int row = 0; row < 40; row++) {
      double a = random.nextDouble();
      table.append(a + "," + a + "," + (a + 0.6 * random.nextDouble()) + "\n");
    }
    shell.write("t.csv", table.toString());
    String axis = "outputs.v.axis={ label = 'time', unit = 's', start = 100, step = 50 }";
    shell.run("analyze", "t.csv", "--output", "v", "--set", axis, "--out", "t.out").result();
    assertThat(Quadrille.load().fitted(folder.resolve("t.out")).warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .startsWith("for `v` at time 150 s, the surrogate explains under 90%");
  }
}
