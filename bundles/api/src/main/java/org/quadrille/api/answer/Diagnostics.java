package org.quadrille.api.answer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.result.Data;

/** What there is to show of one output, beyond its estimates. */
@ProviderType
public interface Diagnostics {
  /** The output's distribution, unless the runs cannot tell it. */
  Optional<Histogram> histogram();

  /** How the surrogate predicts runs that it has not seen. */
  Optional<Validation> validation();

  /** The mean of the output given one input, for the inputs that matter most. */
  Map<String, Curve> mainEffects();

  /** The inputs whose small total index does not show that they can be fixed. */
  Set<String> undecidedInputs();

  /** What its numbers hold under. */
  Conditions conditions();

  /** The methods' own figures, each as {@link org.quadrille.api.result.Figure#toData} gave it. */
  List<Data> figures();

  /**
   * An output's distribution.
   *
   * @param edges one more than the shares
   * @param shares the probability of each bin
   */
  record Histogram(double[] edges, double[] shares, boolean fromSurrogate) {}

  /** Runs, and what a surrogate that had not seen them predicted. */
  record Validation(double[] actual, double[] predicted) {}

  /** An output's mean at some values of an input. */
  record Curve(double[] input, double[] output) {}

  /**
   * What an output's numbers hold under.
   *
   * @param warningCodes those of the warnings that arose in this output's own analysis
   * @param dependentInputs the inputs that the indices take as dependent on others
   * @param coversFailedRuns whether a surrogate stands in where runs failed; if not, the numbers
   *     describe the runs that worked
   */
  record Conditions(
      Set<String> warningCodes, Set<String> dependentInputs, boolean coversFailedRuns) {}
}
