package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.study.Input;

/** A sound fit keeps the contract, and each twin with one flaw is caught. */
class SurrogateFitterContractTest extends SurrogateFitterContract {
  @Override
  protected SurrogateFitter provider() {
    return new Twin(Flaw.NONE, 0);
  }

  @Test
  void catchesEachFlaw() {
    assertCaught(Flaw.BREAKS_ITS_PROMISE, SurrogateFitterContract::offersWhatItPlanned);
    assertCaught(Flaw.BIASED_INTEGRAL, SurrogateFitterContract::intervalsCover);
    assertCaught(
        Flaw.WRONG_CONTROL_MEAN, SurrogateFitterContract::controlsHaveTheMeansThatTheyClaim);
    assertCaught(Flaw.IN_SAMPLE, SurrogateFitterContract::doesNotPredictNoise);
    assertCaught(Flaw.FLAT, SurrogateFitterContract::predictsNewPoints);
    assertCaught(Flaw.LOSSY_FILE, SurrogateFitterContract::restoresWhatItSaved);
  }

  private static void assertCaught(Flaw flaw, Consumer<SurrogateFitterContract> test) {
    SurrogateFitterContract contract =
        new SurrogateFitterContract() {
          @Override
          protected SurrogateFitter provider() {
            return new Twin(flaw, 0);
          }
        };
    assertThatThrownBy(() -> test.accept(contract), flaw.name()).isInstanceOf(AssertionError.class);
  }

  private enum Flaw {
    NONE,
    BREAKS_ITS_PROMISE,
    BIASED_INTEGRAL,
    WRONG_CONTROL_MEAN,
    IN_SAMPLE,
    FLAT,
    LOSSY_FILE
  }

  private record Twin(Flaw flaw, long seed) implements SurrogateFitter, SurrogatePlan {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("twin", "The model itself, scaled");
    }

    @Override
    public SurrogatePlan plan(Setup setup) {
      return new Twin(flaw, setup.seed());
    }

    @Override
    public Predictor restore(Data saved, List<Input> inputs, Providers providers) {
      return new Scaled(saved.number("scale") + (flaw == Flaw.LOSSY_FILE ? 1e-7 : 0), 0);
    }

    @Override
    public Set<Capability> capabilities() {
      return flaw == Flaw.BREAKS_ITS_PROMISE
          ? Set.of(Capability.NODAL_FIT)
          : Set.of(
              Capability.PREDICTION,
              Capability.CONTROLS,
              Capability.INTEGRAL,
              Capability.VARIANCE_SHARES);
    }

    @Override
    public int trainingLimit() {
      return 100;
    }

    @Override
    public List<Surrogate> fit(Training training) {
      return List.of(
          new Fit(flaw, training, new StandInSurrogate(EnumSet.allOf(Capability.class), seed)));
    }
  }

  private record Fit(Flaw flaw, Training training, Surrogate sound) implements Surrogate {
    @Override
    public String id() {
      return "twin";
    }

    @Override
    public Optional<Predictor> predictor() {
      return Optional.of(new Scaled(flaw == Flaw.FLAT ? 0.2 : 0.9, 0));
    }

    @Override
    public Optional<Controls> controls() {
      return Optional.of(new Scaled(0.9, flaw == Flaw.WRONG_CONTROL_MEAN ? 1e-4 : 0));
    }

    @Override
    public Optional<Estimate> integral() {
      double shift = flaw == Flaw.BIASED_INTEGRAL ? 1 : 0;
      return sound
          .integral()
          .map(mean -> Estimate.around(mean.value() + shift * mean.halfWidth(), mean.halfWidth()));
    }

    @Override
    public Optional<VarianceShares> varianceShares() {
      return sound.varianceShares();
    }

    @Override
    public Optional<double[]> outOfSamplePredictions() {
      return Optional.of(
          flaw == Flaw.IN_SAMPLE ? training.outputs()[0] : TrialModel.evaluate(training.inputs()));
    }
  }

  private record Scaled(double scale, double errorOfMean) implements Predictor, Controls {
    @Override
    public double[] predict(double[][] points) {
      return Arrays.stream(TrialModel.evaluate(points))
          .map(y -> TrialModel.MEAN + scale * (y - TrialModel.MEAN))
          .toArray();
    }

    @Override
    public Data save() {
      return Data.EMPTY.with("scale", scale);
    }

    @Override
    public List<String> names() {
      return List.of("scaled");
    }

    @Override
    public double[] means() {
      return new double[] {TrialModel.MEAN + errorOfMean};
    }

    @Override
    public double[][] at(double[][] points, double[][] columns) {
      return new double[][] {predict(points)};
    }
  }
}
