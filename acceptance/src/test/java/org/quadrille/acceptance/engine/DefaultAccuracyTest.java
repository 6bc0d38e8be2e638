package org.quadrille.acceptance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.engine.Studies.assertHolds;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quadrille.api.RunSettings;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/** What the default's warps and kinks gain, each beside a twin without them that falls short. */
class DefaultAccuracyTest {
  private static final Selection UNADAPTED = new Selection("pce", Map.of("adapt", false));

  @Test
  void findsAKinkAnywhere() {
    StudyBuilder study = Studies.square(x -> Math.abs(x[0] - 0.3) * (1 + x[1])).runs(128);
    double mean = 1.5 * (0.3 * 0.3 + 0.7 * 0.7) / 2;

    OutputResult answer = Studies.run(study).output("y");

    assertThat(answer.details().table("surrogate").table("kinks").number("a"))
        .isCloseTo(0.3, within(1e-5));
    assertHolds(answer.mean(), mean, 1e-6);
    assertThat(Studies.run(study.surrogate(UNADAPTED)).output("y").mean().halfWidth())
        .isGreaterThan(1e-4);
  }

  @Test
  void fitsAHeavyTailOfEitherSignWhereverItStarts() {
    for (double sign : new double[] {1, -1}) {
      StudyBuilder study =
          Study.builder().seed(2).runs(128).model("y", x -> 40 + sign * x[0] * x[1] * x[2] / x[3]);
      for (int j = 1; j <= 4; j++) {
        study.input("x" + j, new Distribution.LogNormal(0, 0.5));
      }

      OutputResult answer = Studies.run(study).output("y");

      assertHolds(answer.mean(), 40 + sign * Math.exp(0.5), 2e-3);
      assertHolds(answer.indices().first().get("x1"), Math.expm1(0.25) / Math.expm1(1), 2e-3);
      assertThat(Studies.run(study.surrogate(UNADAPTED)).output("y").mean().halfWidth())
          .isGreaterThan(1e-2);
    }
  }

  @Test
  void mirroredRunsOfAnOddModelDoNotVouchForEachOther() {
    StudyBuilder study =
        Studies.square(x -> Math.sin(4 * Math.PI * (x[0] - 0.5)) + Math.tanh(40 * (x[1] - 0.5)))
            .runs(16)
            .sampler(Selection.of("antithetic"))
            .surrogate(Selection.of("pce"));

    OutputResult answer = Studies.run(study).output("y");

    assertThat(answer.q2()).isLessThan(0.99);
    assertThat(answer.variance().covers(0.5 + 0.95)).isTrue();
  }

  @Test
  void fitsALognormalInputThatHasExactZeros() {
    StudyBuilder study =
        Study.builder()
            .seed(1)
            .runs(64)
            .input("a", new Distribution.Uniform(0, 1))
            .input("b", new Distribution.ZeroInflated(new Distribution.LogNormal(0, 1), 0.4))
            .model("y", x -> x[0] + Math.sqrt(x[1]));

    OutputResult answer = Studies.run(study).output("y");

    assertHolds(answer.mean(), 0.5 + 0.6 * Math.exp(0.125), 1e-3);
    assertHolds(answer.variance(), 1.0 / 12 + 0.6 * Math.exp(0.5) - 0.36 * Math.exp(0.25), 1e-2);
  }

  @Test
  void warpsAnInputThatIsNearAPole() {
    StudyBuilder study = Studies.square(x -> x[1] - 0.5 + Math.log(x[0] + 0.003)).runs(64);
    double mean = 1.003 * Math.log(1.003) - 0.003 * Math.log(0.003) - 1;

    assertHolds(Studies.run(study).output("y").mean(), mean, 1e-4);
    assertThat(Studies.run(study.surrogate(UNADAPTED)).output("y").mean().halfWidth())
        .isGreaterThan(1e-3);
  }

  @Test
  void allowsForAPoleOnTheEndOfARange() {
    for (long seed = 1; seed <= 3; seed++) {
      StudyBuilder study = Studies.square(x -> Math.pow(x[0], -0.3) + x[1]).runs(128).seed(seed);

      assertHolds(Studies.run(study).output("y").mean(), 1 / 0.7 + 0.5, 0.03);
    }
  }

  @Test
  void allowsForAWeakPoleThatAWarpFitsClosely() {
    for (long seed = 1; seed <= 3; seed++) {
      StudyBuilder study =
          Studies.square(x -> Math.pow(x[0], -0.15) + 1.5 * x[0] * (x[0] + x[1]))
              .runs(128)
              .seed(seed);

      assertHolds(Studies.run(study).output("y").mean(), 1 / 0.85 + 0.875, 0.01);
    }
  }

  @Test
  void allowsForAJumpThatEveryFoldPlacesRightly() {
    StudyBuilder study =
        Studies.square(
                x ->
                    1.145 * x[0] * x[0]
                        + 1.68 * x[1] * x[1]
                        + (x[0] + 0.328 * x[1] > 0.495 ? 4.325 : 0))
            .runs(256)
            .seed(382)
            .surrogate(Selection.of("network"));

    assertHolds(
        Studies.run(study).output("y").mean(), 2.825 / 3 + 4.325 * (1 - 0.495 + 0.164), 0.03);
  }

  @Test
  void staysTameInTailsThatNoRunReached() {
    for (long seed = 1; seed <= 3; seed++) {
      StudyBuilder study =
          Studies.plane(x -> Math.tanh(3 * x[0] * x[1]) + Math.signum(x[0]))
              .seed(seed)
              .runs(200)
              .surrogate(Selection.of("pce"));

      // The two parts are uncorrelated, and neither is ever larger than 1.
      assertThat(Studies.run(study).output("y").variance().value()).isBetween(1.3, 2.0);
    }
  }

  @Test
  void fitsAnOutputThatLevelsOffInItsInputsTails() {
    StudyBuilder study = Studies.plane(x -> Math.exp(-x[0] * x[0] / 2 - x[1] * x[1] / 2)).runs(128);

    OutputResult answer = Studies.run(study).output("y");

    assertHolds(answer.mean(), 0.5, 1e-4);
    assertHolds(answer.variance(), 1.0 / 12, 1e-4);
    assertHolds(answer.indices().first().get("a"), 6 / Math.sqrt(3) - 3, 1e-3);
    assertThat(Studies.run(study.surrogate(UNADAPTED)).output("y").variance().halfWidth())
        .isGreaterThan(1e-3);
  }

  @Test
  void neverMakesVarianceUpByUndoingALogarithm() {
    for (long seed = 33; seed <= 36; seed++) {
      StudyBuilder study =
          Study.builder()
              .seed(seed)
              .runs(128)
              .surrogate(Selection.of("pce"))
              .input("a", new Distribution.LogUniform(1e3, 1e6))
              .input("b", new Distribution.Normal(50, 3))
              .input("c", new Distribution.Normal(600, 20))
              .input("d", new Distribution.Uniform(1, 5))
              .model("y", x -> 1 - Math.exp(-x[0] * x[3] / 10 * Math.exp(-120.28 * x[1] / x[2])));

      // By 2^21 scrambled points, the variance is 0.149.
      assertThat(Studies.run(study).output("y").variance().value()).isCloseTo(0.149, within(0.01));
    }
  }

  @Test
  void allowsForAHeavyTailThatItOnlyExtrapolates() {
    double mean = Math.exp(0.37) + Math.exp(0.32);
    double variance = Math.exp(0.74) * Math.expm1(0.74) + Math.exp(0.64) * Math.expm1(0.64);
    int covered = 0;
    for (long seed = 1; seed <= 10; seed++) {
      StudyBuilder study =
          Study.builder()
              .seed(seed)
              .runs(64)
              .input("a", new Distribution.LogNormal(0, 0.7))
              .input("b", new Distribution.LogNormal(0, 0.5))
              .input("c", new Distribution.LogNormal(0, 0.4))
              .model("y", x -> x[0] * x[1] + x[2] * x[2]);

      OutputResult answer = Studies.run(study).output("y");

      assertThat(answer.mean().value()).isCloseTo(mean, within(0.01));
      covered += answer.variance().low() < variance && variance < answer.variance().high() ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(9);
  }

  @Test
  void undoesALogarithmWithoutBiasWhereItFitsRoughly() {
    double bias = 0;
    for (long seed = 1; seed <= 8; seed++) {
      StudyBuilder study =
          Studies.plane(x -> fourBranches(x[0] + x[1], x[0] - x[1])).seed(seed).runs(256);
      study.surrogate(Selection.of("pce"));
      // By 2^25 scrambled points, the mean is 2.27873.
      bias += (Studies.run(study).output("y").mean().value() - 2.27873) / 8;
    }
    assertThat(bias).isCloseTo(0, within(0.003));
  }

  private static double fourBranches(double sum, double gap) {
    return Math.min(
        3 + 0.1 * gap * gap - Math.abs(sum) / Math.sqrt(2), 7 / Math.sqrt(2) - Math.abs(gap));
  }

  @Test
  void givesTheSameAnswerOnAnyNumberOfThreads() {
    Study study = Studies.square(x -> Math.exp(3 * x[0] * x[1]) + Math.sin(x[0])).runs(200).build();

    assertThat(Studies.QUADRILLE.run(study, RunSettings.defaults().withThreads(3)).outputs())
        .isEqualTo(Studies.QUADRILLE.run(study, RunSettings.defaults().withThreads(1)).outputs());
  }
}
