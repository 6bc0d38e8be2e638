package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.result.Estimate;

/** A run of an odd or even model tells nothing new of its mirror image. */
class MirroredRunsTest {
  private static final String INPUT = "a = { dist = 'uniform', low = -1, high = 1 }";

  @TempDir Path folder;

  @Test
  void aSymmetricTableIsNotTakenForAnExactFit() {
    Shell shell = new Shell(folder);
    List<double[]> points =
        Stream.of(0.14, 0.51, 0.8, 0.95, -0.14, -0.51, -0.8, -0.95)
            .map(a -> new double[] {a})
            .toList();
    shell.write("laws.toml", "[inputs]\n" + INPUT);
    shell.write("t.csv", "a,y\n" + Tables.rows(points, x -> Math.cos(7 * x[0])));
    Estimate mean =
        shell
            .run("analyze", "t.csv", "--output=y", "--inputs=laws.toml")
            .result()
            .output("y")
            .mean();
    assertThat(Math.sin(7) / 7).isBetween(mean.low(), mean.high());
    assertThat(mean.halfWidth()).isLessThan(1);
  }

  @Test
  void norAreThreeAntitheticPairs() {
    Shell shell = new Shell(folder);
    shell.write(
        "s.toml",
        Studies.of(INPUT, "sin(4*a)") + "[method]\nsampler='antithetic'\nsurrogate='pce'");
    for (int seed = 1; seed <= 3; seed++) {
      Estimate variance =
          shell.run("run", "s.toml", "--runs=6", "--seed=" + seed).result().output("y").variance();
      assertThat(0.5 - Math.sin(8) / 16).isBetween(variance.low(), variance.high());
    }
  }
}
