package org.quadrille.acceptance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quadrille.acceptance.engine.Studies.assertHolds;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.AutoCandidate;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.Engine;
import org.quadrille.engine.registry.Origin;
import org.quadrille.engine.registry.ProviderKind;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/** The default weighs a plug-in's surrogate that offers itself, even one that can only predict. */
class AutoCandidateTest {
  /** Ten periods, which no polynomial of the default's degree follows. */
  private static final double FREQUENCY = 20 * Math.PI;

  private final Harmonic plugin = new Harmonic();

  private OutputResult run(StudyBuilder study) {
    ProviderRegistry registry = ProviderRegistry.fromClassPath();
    registry.add(ProviderKind.SURROGATE, plugin, Origin.ofBundle("test", "1"));
    return new Engine(registry).run(study.build()).output("y");
  }

  @Test
  void itWinsOnAModelThatSuitsIt() {
    OutputResult y =
        run(
            Studies.square(x -> Math.sin(FREQUENCY * x[0]) + 2 * x[1] + 0.1 * x[1] * x[1])
                .runs(64));

    double ofB = 4.0 / 12 + 0.4 / 12 + 0.01 * 4 / 45;
    assertThat(y.method().surrogate()).isEqualTo("harmonic");
    assertThat(y.q2()).isBetween(0.999, 0.99999);
    assertHolds(y.mean(), 1 + 0.1 / 3, 0.005);
    assertHolds(y.indices().total().get("a"), 0.5 / (0.5 + ofB), 0.02);
  }

  @Test
  void itLosesOnAnotherAndChangesNothing() {
    StudyBuilder study = Studies.square(x -> Math.sin(6 * x[0] * x[1])).runs(20);

    OutputResult y = run(study);

    assertThat(plugin.fits).hasPositiveValue();
    assertThat(y.method().surrogate()).isEqualTo("pce");
    assertThat(y.mean()).isEqualTo(Studies.run(study).output("y").mean());
  }

  @Test
  void itIsNotTriedWhereTheFirstFitIsGoodEnough() {
    assertThat(run(Studies.linear().runs(32)).method().surrogate()).isEqualTo("pce");
    assertThat(plugin.fits).hasValue(0);
  }

  @Test
  void itsRefusalOfAStudyIsNoError() {
    OutputResult y =
        run(
            Studies.square(x -> Math.abs(x[0] - x[1]) + 3 * x[2])
                .input("c", new Distribution.Uniform(0, 1))
                .runs(20));

    assertThat(y.method().surrogate()).isEqualTo("pce");
    assertThat(y.q2()).isLessThan(0.999);
  }

  private static double[][] terms(double[][] x) {
    return new double[][] {
      Vectors.filled(x[0].length, 1),
      Arrays.stream(x[0]).map(a -> Math.sin(FREQUENCY * a)).toArray(),
      x[1]
    };
  }

  private static final class Harmonic implements AutoCandidate, SurrogatePlan {
    private final AtomicInteger fits = new AtomicInteger();

    @Override
    public Descriptor descriptor() {
      return Descriptor.of("harmonic", "a wave in the first input, and a line in the second");
    }

    @Override
    public SurrogatePlan plan(Setup setup) {
      if (setup.dimension() != 2) {
        throw new InvalidStudyException("`harmonic` takes two inputs");
      }
      return this;
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of(Capability.PREDICTION);
    }

    @Override
    public int trainingLimit() {
      return 1000;
    }

    @Override
    public boolean leavesIntegralsToEngine() {
      return true;
    }

    @Override
    public List<Surrogate> fit(Training training) {
      fits.incrementAndGet();
      return List.of(
          new Fitted(LeastSquares.of(terms(training.inputs())).solve(training.outputs()[0])));
    }
  }

  private record Fitted(double[] coefficients) implements Surrogate, Predictor {
    @Override
    public String id() {
      return "harmonic";
    }

    @Override
    public Optional<Predictor> predictor() {
      return Optional.of(this);
    }

    @Override
    public double[] predict(double[][] x) {
      return Matrices.multiplyTransposed(terms(x), coefficients);
    }

    @Override
    public Data save() {
      return Data.EMPTY.with("coefficients", coefficients);
    }
  }
}
