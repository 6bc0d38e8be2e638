package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.result.Estimate;

/** What every {@link Sampler} promises. */
@ConsumerType
public abstract class SamplerContract extends ProviderContract<Sampler> {
  /** For subclasses. */
  protected SamplerContract() {}

  /** At any budget it makes whole units of points in the open cube, or refuses. */
  @Test
  public void staysInsideTheCubeAndTheBudget() {
    assertInside(design(budget(), 1), TrialModel.DIMENSION, budget());
    for (int dimension : new int[] {1, 2, 5}) {
      for (int budget : new int[] {1, 2, 7, 97, 1000}) {
        try {
          assertInside(design(dimension, budget, 1), dimension, budget);
        } catch (InvalidStudyException refusal) {
          assertThat(refusal.getMessage()).as("a refusal").isNotBlank();
        }
      }
    }
  }

  /** A point depends on the seed and its number, not on how or when it is asked for. */
  @Test
  public void pointsAreReproducible() {
    double[][] whole = all(design(budget(), 1));
    Design again = design(budget(), 1);
    int unit = again.layout().runsPerUnit();
    for (int first = (int) again.size() - unit; first >= 0; first -= unit) {
      double[][] part = again.points(first, unit);
      for (int j = 0; j < whole.length; j++) {
        assertThat(part[j])
            .as("column %d from point %d", j, first)
            .isEqualTo(Arrays.copyOfRange(whole[j], first, first + unit));
        Arrays.fill(part[j], -1);
      }
    }
    assertThat(all(again)).as("after the caller changed its arrays").isDeepEqualTo(whole);
  }

  /** All 64 bits of the seed count, unless the design is deterministic. */
  @Test
  public void eachSeedGivesOtherPoints() {
    if (design(budget(), 0).layout().hasIntervals()) {
      assertThat(
              LongStream.of(0, 1, (1L << 32) + 1, -1)
                  .mapToObj(seed -> Arrays.deepHashCode(all(design(budget(), seed)))))
          .as("the designs of four seeds")
          .doesNotHaveDuplicates();
    }
  }

  /** A design that calls itself extensible is the start of a larger one. */
  @Test
  public void extendsIfItSaysSo() {
    Design small = design(budget(), 1);
    if (small.isExtensible()) {
      assertThat(design(3L * budget(), 1).points(0, (int) small.size())).isDeepEqualTo(all(small));
    }
  }

  /** The average is unbiased; that of a deterministic design is no worse than random points'. */
  @Test
  public void averageIsUnbiased() {
    Design design = design(budget(), 0);
    if (design.layout().hasIntervals()) {
      averages().assertUnbiased(0);
    } else {
      assertThat(Math.abs(average(design).value() - TrialModel.MEAN))
          .as("the error of the average")
          .isLessThan(3 * TrialModel.SD / Math.sqrt((double) design.size()));
    }
  }

  /** The layout is true: the spread between its groups gives intervals that cover, and no more. */
  @Test
  public void intervalsCover() {
    Layout layout = design(budget(), 0).layout();
    if (layout.hasIntervals()) {
      Trials trials = averages();
      trials.assertCoverage(leastCoverage());
      if (layout.kind() != Layout.Kind.SINGLE) {
        // With two replicates, Student's t makes the median half-width 8.6 standard errors.
        trials.assertHalfWidthAtMost((layout.groups() < 4 ? 12 : 4) * trials.rootMeanSquareError());
      }
    }
  }

  private Trials averages() {
    return Trials.of(
        "the average", TrialModel.MEAN, repeats(), seed -> average(design(budget(), seed)));
  }

  private static Estimate average(Design design) {
    double[] values = TrialModel.evaluate(TrialModel.inputs(all(design)));
    return GroupInterval.of(
        values, IntStream.range(0, values.length).map(design.layout()::groupOf).toArray());
  }

  private Design design(long budget, long seed) {
    return design(TrialModel.DIMENSION, budget, seed);
  }

  private Design design(int dimension, long budget, long seed) {
    return provider().design(new Sampler.Request(dimension, budget, seed, 8, checkedOptions()));
  }

  static double[][] all(Design design) {
    return design.points(0, (int) design.size());
  }

  static void assertInside(Design design, int dimension, long budget) {
    assertThat(design.size()).as("the design's size").isBetween(1L, budget);
    assertThat(design.size() % design.layout().runsPerUnit())
        .as("runs past the last unit")
        .isZero();
    double[][] points = all(design);
    assertThat(points).hasDimensions(dimension, (int) design.size());
    assertThat(Arrays.stream(points).flatMapToDouble(Arrays::stream).filter(u -> !(u > 0 && u < 1)))
        .as("coordinates outside the open unit interval")
        .isEmpty();
  }
}
