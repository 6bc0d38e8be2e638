package org.quadrille.engine.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.model.Simulator;
import org.quadrille.numerics.linear.Matrices;

/**
 * A Java function as a simulator, so that the store keeps its runs under the version that its study
 * gives.
 */
record StoredFunction(BlockModel function, String version, int threads) implements Simulator {
  @Override
  public List<String> outputs() {
    return function.outputs();
  }

  @Override
  public List<String> columns() {
    return function.columns();
  }

  @Override
  public Map<String, List<String>> series() {
    return function.series();
  }

  @Override
  public String fingerprint() {
    return "function\0" + version + "\0" + String.join("\0", columns());
  }

  @Override
  public RunResult run(Run run) {
    double[][] point = Matrices.transpose(new double[][] {run.inputs()});
    return RunResult.of(Arrays.stream(function.evaluate(point)).mapToDouble(y -> y[0]).toArray());
  }

  @Override
  public Policy policy() {
    return new Policy(threads, Optional.empty(), 0, 1, false);
  }
}
