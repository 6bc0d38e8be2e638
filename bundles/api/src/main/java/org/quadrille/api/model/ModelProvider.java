package org.quadrille.api.model;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Provider;

/**
 * Opens models of one {@code type}. The other keys of the {@code [model]} table are its options.
 */
@ConsumerType
public interface ModelProvider extends Provider {
  /**
   * Opens the model for one study. It makes no run and writes no file.
   *
   * @throws InvalidStudyException when the options or the inputs do not suit it
   */
  Model open(ModelRequest request);
}
