package org.quadrille.api.predict;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;

/**
 * A study's surrogates, ready to predict. It is thread-safe, and fails if their bundles have gone.
 */
@ProviderType
public interface FittedModel {
  /** The study as it was saved, without its model. */
  Study study();

  /** All of the study's inputs, constants too. */
  List<Input> inputs();

  /** The outputs that can be predicted. */
  List<String> outputs();

  /** What limits every prediction. */
  List<Warning> warnings();

  /**
   * Predicts at some points.
   *
   * @param points a column for each of {@link #inputs()}
   */
  Prediction predict(double[][] points);

  /** The outputs of a stochastic model. What is predicted of them is the expected value. */
  List<String> noisyOutputs();

  /**
   * The standard deviation of the noise at the points of a prediction.
   *
   * @return a column for each of {@link #noisyOutputs()}
   */
  double[][] noise(Prediction prediction);

  /**
   * Predicts at the rows of a table, a block at a time and in flat memory.
   *
   * @return what the user should know of these rows
   */
  List<Warning> predict(Path table, Consumer<Prediction> listener);

  /**
   * The answer under other distributions, with no run of the model. Its intervals allow for the
   * surrogate's error.
   *
   * @param changes keys of the study, such as {@code inputs.load.sd=2}
   */
  Answer whatIf(RunSettings settings, Setting... changes);

  /** What knowing each input better would do to each output's standard deviation. */
  List<SpreadEffect> spreadEffects(RunSettings settings);

  /** The most useful next runs, with a column for each of {@link #inputs()}. */
  double[][] suggest(int runs, RunSettings settings);

  /** Writes it in the format of {@code surrogate.json}. */
  void save(Path file) throws IOException;
}
