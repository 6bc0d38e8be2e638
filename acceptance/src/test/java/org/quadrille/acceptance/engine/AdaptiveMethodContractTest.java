package org.quadrille.acceptance.engine;

/** The contract catches the faults that it names. The example plug-in shows a method that passes. */
class AdaptiveMethodContractTest {
  @Test
  void catchesAMethodThatKeepsStateBetweenStudies() {
    AtomicLong studies = new AtomicLong();
    AdaptiveMethodContract contract = contract(seed -> studies.incrementAndGet(), 1);
    contract.staysInsideTheInputsAndTheBudget();
    assertThatThrownBy(contract::asksForTheSameRunsAgain).hasMessageContaining("the runs of the same seed");
  }

  @Test
  void catchesIntervalsThatAreTooNarrowOrTooWide() {
    contract(seed -> seed, 1).asksForTheSameRunsAgain();
    assertThatThrownBy(contract(seed -> seed, 1e-6)::intervalsCover).hasMessageContaining("hold the truth");
    assertThatThrownBy(contract(seed -> seed, 1)::intervalsCover).hasMessageContaining("half-width");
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

  private record OneBatch(LongUnaryOperator seeds, double halfWidth) implements ControlVariateStrategy, AdaptiveMethod {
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
              : Optional.of(context.sample(context.design(64, seeds.applyAsLong(context.setup().seed())), 0, 64));
        }

        @Override
        public void tell(Runs runs) {
          DoubleStream.of(runs.outputs()[0]).forEach(values);
        }

        @Override
        public Conclusion conclude() {
          return Conclusion.NONE.withMeans(Map.of("y", Finding.of("one-batch", Estimate.around(values.getAverage(), halfWidth))));
        }
      };
    }
  }
}
