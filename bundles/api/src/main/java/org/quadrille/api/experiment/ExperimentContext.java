package org.quadrille.api.experiment;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;

/** What an experiment knows of its study. */
@ProviderType
public interface ExperimentContext {
  /** The study, with its seed. */
  Study study();

  /** The inputs that vary, the options, the providers and the threads. */
  Setup setup();

  /** The names of the outputs, in the order of the columns that an experiment is told. */
  List<String> outputs();

  /**
   * The column of an output; -1 if the study has no model, so that no run will be told.
   *
   * @throws InvalidStudyException at this key of the study, if there is no such output
   */
  default int output(String name, List<String> key) {
    return outputs().indexOf(name);
  }

  /**
   * Reads a table of data as {@code analyze} would. An empty cell is NaN, and a line without data
   * is a row of empty cells. What the reader notices joins the result's warnings.
   *
   * @param file from the study's folder
   * @param expected names that its header is likely to have. A column that differs from one only in
   *     case, spaces or a unit gets that name
   */
  Table table(String file, List<String> expected);

  /**
   * The context for another provider, or for the same runs under other distributions. Points keep
   * their columns, so an input that the other study holds constant is still among them. A study
   * with fewer inputs has only its own columns.
   */
  ExperimentContext with(Study other, Options options);

  /** The context for an experiment that may spend only a part of what remains. */
  ExperimentContext withBudget(DoubleSupplier remaining);

  /**
   * The distribution that a table such as {@code { dist = "normal", mean = 0, sd = 1 }} gives.
   *
   * @throws org.quadrille.api.InvalidStudyException at this key of the study, if it is wrong
   */
  Distribution distribution(Data table, List<String> key);

  /** How many runs the user wants in the next batch, as for {@code suggest}. */
  default OptionalInt batch() {
    return OptionalInt.empty();
  }

  /**
   * The model itself, to use in place of a surrogate, if it is as cheap as a formula and the study
   * states no budget. It maps a column for each input that varies to one for each output, from any
   * thread. Its calls are no runs: they are neither counted nor kept.
   */
  default Optional<UnaryOperator<double[][]>> formula() {
    return Optional.empty();
  }

  /** What is left of the budget, in runs of the study's model. */
  double remaining();

  /** The study's surrogate, to fit as often as is needed. */
  SurrogatePlan surrogate();

  /** A design of the study's sampler with at most this many points, as one randomised set. */
  default Design design(long points, long seed) {
    return design(points, seed, 1);
  }

  /** The same as several independent randomisations, whose spread tells the error of an average. */
  Design design(long points, long seed, int replicates);

  /** Some consecutive points of a design, which are a fair sample of the inputs. */
  Batch sample(Design design, long from, long to);

  /**
   * The inputs' values at points of the unit cube. Uniform points give the inputs' joint
   * distribution.
   */
  double[][] fromUnitCube(double[][] points);

  /** The inputs' values at points of the standard normal space, accurate far into the tails. */
  double[][] fromStandardNormal(double[][] points);

  /**
   * Each input's own normal score at points of the standard normal space. They differ from the
   * points where inputs are correlated.
   */
  default double[][] normalScores(double[][] points) {
    return points;
  }

  /**
   * The inverse of {@link #fromStandardNormal}; a discrete value stands at the median of its range.
   */
  double[][] toStandardNormal(double[][] inputs);
}
