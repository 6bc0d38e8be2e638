package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.result.Estimate;

/** The additive scheme keeps the contract, and each twin with one flaw is caught. */
class ControlVariateStrategyContractTest extends ControlVariateStrategyContract {
  @Override
  protected ControlVariateStrategy provider() {
    return new Twin(Flaw.NONE);
  }

  @Test
  void catchesEachFlaw() {
    assertCaught(Flaw.BIASED, ControlVariateStrategyContract::meanIsUnbiased);
    assertCaught(Flaw.NARROW, ControlVariateStrategyContract::intervalsCover);
    assertCaught(Flaw.WIDE, ControlVariateStrategyContract::intervalsCover);
    assertCaught(Flaw.IGNORES_THE_LAYOUT, ControlVariateStrategyContract::intervalsFollowTheLayout);
    assertCaught(
        Flaw.IGNORES_THE_LAYOUT, ControlVariateStrategyContract::claimsNoIntervalWithoutRandomness);
    assertCaught(Flaw.FORGETS, ControlVariateStrategyContract::answerDoesNotDependOnTheBlocks);
  }

  private static void assertCaught(Flaw flaw, Consumer<ControlVariateStrategyContract> test) {
    ControlVariateStrategyContract contract =
        new ControlVariateStrategyContract() {
          @Override
          protected ControlVariateStrategy provider() {
            return new Twin(flaw);
          }
        };
    assertThatThrownBy(() -> test.accept(contract), flaw.name()).isInstanceOf(AssertionError.class);
  }

  private enum Flaw {
    NONE,
    BIASED,
    NARROW,
    WIDE,
    IGNORES_THE_LAYOUT,
    FORGETS
  }

  private record Twin(Flaw flaw) implements ControlVariateStrategy {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("twin", "The control's mean plus the average residual");
    }

    @Override
    public Set<Capability> needs() {
      return Set.of(Capability.CONTROLS);
    }

    @Override
    public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
      return new Residuals(
          flaw, evidence.controls().means()[0], evidence.layout(), new ArrayList<>());
    }
  }

  private record Residuals(Flaw flaw, double known, Layout layout, List<Block> blocks)
      implements Accumulator<Estimate> {
    @Override
    public void add(Block block) {
      if (flaw == Flaw.FORGETS) {
        blocks.clear();
      }
      blocks.add(block);
    }

    @Override
    public Finding<Estimate> estimate() {
      double[] values =
          blocks.stream()
              .flatMapToDouble(
                  b ->
                      IntStream.range(0, b.size())
                          .mapToDouble(i -> known + b.values()[i] - b.controls()[0][i]))
              .toArray();
      if (values.length == 0) {
        return Finding.of("twin", Estimate.UNDEFINED);
      }
      Layout believed = flaw == Flaw.IGNORES_THE_LAYOUT ? Layout.independent(1) : layout;
      Estimate sound =
          GroupInterval.of(
              values, IntStream.range(0, values.length).map(believed::groupOf).toArray());
      double width = believed.hasIntervals() ? sound.halfWidth() : Double.NaN;
      return Finding.of(
          "twin",
          switch (flaw) {
            case BIASED -> Estimate.around(sound.value() + width / 4, width);
            case NARROW -> Estimate.around(sound.value(), 0.7 * width);
            case WIDE -> Estimate.around(sound.value(), 2.5 * width);
            default -> Estimate.around(sound.value(), width);
          });
    }
  }
}
