package org.quadrille.api.method;

import java.util.List;
import java.util.Map;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Input;

/**
 * What a method knows of its study before any run.
 *
 * @param inputs the inputs that vary; constants are left out, here and in all points
 * @param groups the study's groups, as positions in {@code inputs}; none is empty
 * @param outputs the number of outputs, for working out a cost
 * @param budget the most model runs
 * @param options the options that the study gave this provider
 */
public record Setup(
    List<Input> inputs,
    Map<String, List<Integer>> groups,
    int outputs,
    long budget,
    long seed,
    double confidence,
    Options options,
    Providers providers,
    Workers workers) {
  /** The number of inputs that vary. */
  public int dimension() {
    return inputs.size();
  }

  /** The same study, for another provider. */
  public Setup withOptions(Options other) {
    return new Setup(inputs, groups, outputs, budget, seed, confidence, other, providers, workers);
  }
}
