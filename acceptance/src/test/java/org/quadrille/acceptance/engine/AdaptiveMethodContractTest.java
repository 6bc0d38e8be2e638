package org.quadrille.acceptance.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Quadrille;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Setup;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.result.Estimate;
import org.quadrille.engine.Engine;
import org.quadrille.engine.registry.Origin;
import org.quadrille.engine.registry.ProviderKind;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.testkit.AdaptiveMethodContract;

/**
 * The contract catches the faults that it names. The example plug-in shows a method that passes.
 */
class AdaptiveMethodContractTest {
  @Test
  void catchesAMethodThatKeepsStateBetweenStudies() {
    AtomicLong studies = new AtomicLong();
    AdaptiveMethodContract contract = contract(seed -> studies.incrementAndGet(), 1);
    contract.staysInsideTheInputsAndTheBudget();
    assertThatThrownBy(contract::asksForTheSameRunsAgain)
        .hasMessageContaining("the runs of the same seed");
  }

  @Test
  void catchesIntervalsThatAreTooNarrowOrTooWide() {
    contract(seed -> seed, 1).asksForTheSameRunsAgain();
    assertThatThrownBy(contract(seed -> seed, 1e-6)::intervalsCover)
        .hasMessageContaining("hold the truth");
    assertThatThrownBy(contract(seed -> seed, 1)::intervalsCover)
        .hasMessageContaining("half-width");
  }

  private static AdaptiveMethodContract contract(LongUnaryOperator seeds, double halfWidth) {
    OneBatch method = new OneBatch(seeds, halfWidth);
    ProviderRegistry registry = ProviderRegistry.fromClassPath();
    registry.add(ProviderKind.STRATEGY, method, Origin.ofBundle("test", "1"));
    return new AdaptiveMethodContract() {
      @Override
      protected AdaptiveMethod provider() {
        return method;
      }

      @Override
      protected Quadrille quadrille() {
        return new Engine(registry);
      }

      @Override
      protected int repeats() {
        return 10;
      }
    };
  }

  private record OneBatch(LongUnaryOperator seeds, double halfWidth)
      implements ControlVariateStrategy, AdaptiveMethod {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("one-batch", "the average of one batch");
    }

    @Override
    public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
      return setup.providers().get(ControlVariateStrategy.class, "plain").start(setup, evidence);
    }

    @Override
    public Experiment start(ExperimentContext context) {
      DoubleSummaryStatistics values = new DoubleSummaryStatistics();
      return new Experiment() {
        @Override
        public Optional<Batch> ask() {
          return values.getCount() > 0
              ? Optional.empty()
              : Optional.of(
                  context.sample(
                      context.design(64, seeds.applyAsLong(context.setup().seed())), 0, 64));
        }

        @Override
        public void tell(Runs runs) {
          DoubleStream.of(runs.outputs()[0]).forEach(values);
        }

        @Override
        public Conclusion conclude() {
          return Conclusion.NONE.withMeans(
              Map.of(
                  "y", Finding.of("one-batch", Estimate.around(values.getAverage(), halfWidth))));
        }
      };
    }
  }
}
