package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.result.Estimate;

/** Intervals hold on noisy random tables of y = a + 2 b, whose mean is 1.5. */
class TableCoverageTest {
  private static final int TABLES = 60;

  @Test
  void theMeansIntervalHoldsAndHalfOfItWouldNot(@TempDir Path folder) {
    Shell shell = new Shell(folder);
    // At 80%, few tables tell an interval that is too wide as well as one that is too narrow.
    shell.write(
        "s.toml",
        "confidence = 0.8\nmethod.surrogate = 'pce'\n[inputs]\na = "
            + Studies.UNIT
            + "\nb = "
            + Studies.UNIT);
    Random random = new Random(1);
    List<Estimate> means = new ArrayList<>();
    for (int table = 0; table < TABLES; table++) {
      shell.write(
          "t.csv",
          "a,b,y\n"
              + Tables.rows(
                  Tables.random(30, 2, random.nextLong()),
                  x -> Tables.LINEAR.applyAsDouble(x) + 0.065 * random.nextGaussian()));
      means.add(
          shell
              .run("analyze", "t.csv", "--output", "y", "--inputs", "s.toml", "--json")
              .result()
              .output("y")
              .mean());
    }
    assertThat(means.stream().filter(mean -> mean.covers(1.5)).count()).isBetween(41L, 56L);
    assertThat(
            means.stream()
                .filter(mean -> Math.abs(mean.value() - 1.5) <= mean.halfWidth() / 2)
                .count())
        .isBetween(18L, 40L);
  }
}
