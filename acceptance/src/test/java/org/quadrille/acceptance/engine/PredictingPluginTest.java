package org.quadrille.acceptance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quadrille.acceptance.engine.Studies.assertHolds;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.Engine;
import org.quadrille.engine.registry.Origin;
import org.quadrille.engine.registry.ProviderKind;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Vectors;

/** A plug-in's surrogate that can only predict gets its integrals and intervals from the engine. */
class PredictingPluginTest {
  @Test
  void getsTheMeanAndTheIndicesWithTrueIntervals() {
    ProviderRegistry registry = ProviderRegistry.fromClassPath();
    registry.add(ProviderKind.SURROGATE, new Plane(), Origin.ofBundle("test", "1"));
    StudyBuilder study =
        Studies.square(x -> x[0] + 2 * x[1] + 0.1 * x[0] * x[0])
            .runs(64)
            .seed(1)
            .surrogate(Selection.of("plane"));

    OutputResult y = new Engine(registry).run(study.build()).output("y");

    double ofA = 1.0 / 12 + 0.2 / 12 + 0.01 * 4 / 45;
    assertThat(y.q2()).isBetween(0.999, 0.99999);
    assertHolds(y.mean(), 1.5 + 0.1 / 3, 0.005);
    assertHolds(y.indices().total().get("a"), ofA / (ofA + 4.0 / 12), 0.02);
  }

  private static final class Plane implements SurrogateFitter, SurrogatePlan {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("plane", "least squares");
    }

    @Override
    public SurrogatePlan plan(Setup setup) {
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
      double[][] terms = {
        Vectors.filled(training.size(), 1), training.inputs()[0], training.inputs()[1]
      };
      return List.of(new Fitted(LeastSquares.of(terms).solve(training.outputs()[0])));
    }
  }

  private record Fitted(double[] c) implements Surrogate, Predictor {
    @Override
    public String id() {
      return "plane";
    }

    @Override
    public Optional<Predictor> predictor() {
      return Optional.of(this);
    }

    @Override
    public double[] predict(double[][] x) {
      return IntStream.range(0, x[0].length)
          .mapToDouble(i -> c[0] + c[1] * x[0][i] + c[2] * x[1][i])
          .toArray();
    }

    @Override
    public Data save() {
      return Data.EMPTY.with("coefficients", c);
    }
  }
}
