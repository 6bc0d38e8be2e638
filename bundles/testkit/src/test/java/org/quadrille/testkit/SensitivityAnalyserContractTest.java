package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;

/** Reading the surrogate's shares keeps the contract, and each twin with one flaw is caught. */
class SensitivityAnalyserContractTest extends SensitivityAnalyserContract {
  @Override
  protected SensitivityAnalyser provider() {
    return new Twin(VarianceShares.Kind.TOTAL, 1, 0);
  }

  @Test
  void catchesEachFlaw() {
    assertCaught(
        new Twin(VarianceShares.Kind.CLOSED, 1, 0),
        SensitivityAnalyserContract::indicesAreUnbiased);
    assertCaught(
        new Twin(VarianceShares.Kind.TOTAL, 0.4, 0), SensitivityAnalyserContract::intervalsCover);
    assertCaught(
        new Twin(VarianceShares.Kind.TOTAL, 20, 0), SensitivityAnalyserContract::intervalsCover);
    assertCaught(
        new Twin(VarianceShares.Kind.TOTAL, 1, 1),
        SensitivityAnalyserContract::findsTheUnusedInputDespiteAFailedRun);
  }

  @Test
  void exactAnswersMatchAQuadratureOfTheModel() {
    Quadrature line = Quadrature.of(0, 1, 4, u -> 1);
    double[] ones = Arrays.stream(line.nodes()).map(u -> 1).toArray();
    double[][] rows =
        Arrays.stream(line.nodes())
            .mapToObj(
                a ->
                    Arrays.stream(line.nodes())
                        .map(b -> TrialModel.atUnit(a, b) - TrialModel.MEAN)
                        .toArray())
            .toArray(double[][]::new);
    double[] effect =
        Arrays.stream(rows).mapToDouble(row -> line.meanOfProduct(row, ones)).toArray();
    double[] squares =
        Arrays.stream(rows).mapToDouble(row -> line.meanOfProduct(row, row)).toArray();
    assertThat(line.meanOfProduct(effect, ones)).isCloseTo(0, within(1e-12));
    assertThat(line.meanOfProduct(squares, ones)).isCloseTo(TrialModel.VARIANCE, within(1e-12));
    assertThat(line.meanOfProduct(effect, effect) / TrialModel.VARIANCE)
        .isCloseTo(TrialModel.index(VarianceShares.Kind.CLOSED, List.of(0)), within(1e-12))
        .isCloseTo(1 - TrialModel.index(VarianceShares.Kind.TOTAL, List.of(1)), within(1e-12));
  }

  private static void assertCaught(Twin twin, Consumer<SensitivityAnalyserContract> test) {
    SensitivityAnalyserContract contract =
        new SensitivityAnalyserContract() {
          @Override
          protected SensitivityAnalyser provider() {
            return twin;
          }
        };
    assertThatThrownBy(() -> test.accept(contract), twin.toString())
        .isInstanceOf(AssertionError.class);
  }

  private record Twin(VarianceShares.Kind asked, double widening, int shift)
      implements SensitivityAnalyser {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("twin", "The surrogate's total indices");
    }

    @Override
    public Set<Capability> needs() {
      return Set.of(Capability.VARIANCE_SHARES);
    }

    @Override
    public Accumulator<Indices> start(Setup setup, Evidence evidence) {
      VarianceShares shares = evidence.surrogate().flatMap(Surrogate::varianceShares).orElseThrow();
      Map<String, Estimate> total = new LinkedHashMap<>();
      for (int j = 0; j < setup.dimension(); j++) {
        List<Integer> inputs = List.of((j + shift) % setup.dimension());
        Estimate index = shares.indices(List.of(new VarianceShares.Share(asked, inputs))).get(0);
        total.put(
            setup.inputs().get(j).name(),
            Estimate.around(index.value(), widening * index.halfWidth()));
      }
      return Accumulator.of(
          () -> Finding.of("twin", new Indices(Map.of(), total, List.of(), Map.of(), Map.of())));
    }
  }
}
