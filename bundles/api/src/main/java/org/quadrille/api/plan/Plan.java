package org.quadrille.api.plan;

import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Study;

/**
 * A study that has passed every check, with its model open and no run spent. The thread that made
 * it uses it, and runs it once at most. What it tells of the study stays valid when it is closed.
 */
@ProviderType
public interface Plan extends AutoCloseable {
  /** The study, with its seed. */
  Study study();

  /** The methods as chosen; an {@code auto} among them decides once it has seen the runs. */
  OutputResult.Methods methods();

  /** The model's outputs, if the study has a model. */
  List<String> outputs();

  /** The most runs of the model that it makes. */
  long runs();

  /** How many of them are the surrogate's own points. */
  long nodes();

  /** Whether a method chooses runs from earlier ones, so that only the first batch is known. */
  boolean isAdaptive();

  /** The study's approximations, unless its methods ignore them. */
  List<Approximation> approximations();

  /** Whether the model is so cheap that several studies of it may run side by side. */
  boolean isCheap();

  /** Whether finished runs are kept, so that the same study resumes. */
  boolean storesRuns();

  /** What the user should know of the design. */
  List<Warning> warnings();

  /**
   * Shows the known points in order, with a column for each of the study's inputs and no outputs.
   */
  void points(Consumer<Runs> listener);

  /**
   * Makes one run of the model at the inputs' medians, and then one of each of {@link
   * #approximations}.
   */
  List<Trial> trials();

  /**
   * Runs the study.
   *
   * @param listener sees each run of the model once and in order, with a column for each of the
   *     study's inputs
   */
  Answer run(Consumer<Runs> listener);

  @Override
  void close();
}
