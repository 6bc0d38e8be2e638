package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;

/** Random points keep the contract, and each twin with one flaw is caught. */
class SamplerContractTest extends SamplerContract {
  @Override
  protected Sampler provider() {
    return new Twin(Flaw.NONE);
  }

  @Test
  void catchesEachFlaw() {
    assertCaught(Flaw.BIASED, SamplerContract::averageIsUnbiased);
    assertCaught(Flaw.TOUCHES_THE_WALL, SamplerContract::staysInsideTheCubeAndTheBudget);
    assertCaught(Flaw.HIDES_ITS_COPIES, SamplerContract::intervalsCover);
    assertCaught(Flaw.DEPENDS_ON_THE_BLOCK, SamplerContract::pointsAreReproducible);
    assertCaught(Flaw.HALF_A_SEED, SamplerContract::eachSeedGivesOtherPoints);
    assertCaught(Flaw.DEPENDS_ON_THE_BUDGET, SamplerContract::extendsIfItSaysSo);
    assertCaught(Flaw.BAD_ID, SamplerContract::describesItself);
  }

  private static void assertCaught(Flaw flaw, Consumer<SamplerContract> test) {
    SamplerContract contract =
        new SamplerContract() {
          @Override
          protected Sampler provider() {
            return new Twin(flaw);
          }
        };
    assertThatThrownBy(() -> test.accept(contract), flaw.name()).isInstanceOf(AssertionError.class);
  }

  private enum Flaw {
    NONE,
    BIASED,
    TOUCHES_THE_WALL,
    HIDES_ITS_COPIES,
    DEPENDS_ON_THE_BLOCK,
    HALF_A_SEED,
    DEPENDS_ON_THE_BUDGET,
    BAD_ID
  }

  private record Twin(Flaw flaw) implements Sampler {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of(flaw == Flaw.BAD_ID ? "My Sampler" : "twin", "Random points");
    }

    @Override
    public Design design(Request request) {
      long seed =
          switch (flaw) {
            case HALF_A_SEED -> (int) request.seed();
            case DEPENDS_ON_THE_BUDGET -> request.seed() + request.budget();
            default -> request.seed();
          };
      return new Points(flaw, new RandomDesign(request.dimension(), request.budget(), seed));
    }
  }

  private record Points(Flaw flaw, Design sound) implements Design {
    @Override
    public long size() {
      return sound.size();
    }

    @Override
    public Layout layout() {
      return sound.layout();
    }

    @Override
    public boolean isExtensible() {
      return true;
    }

    @Override
    public double[][] points(long first, int count) {
      double[][] points = sound.points(flaw == Flaw.DEPENDS_ON_THE_BLOCK ? 0 : first, count);
      for (double[] column : points) {
        Arrays.setAll(
            column,
            i ->
                switch (flaw) {
                  case BIASED -> 0.98 * column[i];
                  case TOUCHES_THE_WALL -> i == 0 ? 0 : column[i];
                  case HIDES_ITS_COPIES -> column[i - i % 4];
                  default -> column[i];
                });
      }
      return points;
    }
  }
}
