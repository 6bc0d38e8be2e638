package org.quadrille.api.predict;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;

/**
 * A study's surrogates, ready to predict. It is thread-safe, and fails if their bundles have gone.
 */
@ProviderType
public interface FittedModel {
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

  /**
   * Predicts at the rows of a table, a block at a time and in flat memory.
   *
   * @return what the user should know of these rows
   */
  List<Warning> predict(Path table, Consumer<Prediction> listener);

  /** Writes it in the format of {@code surrogate.json}. */
  void save(Path file) throws IOException;
}
