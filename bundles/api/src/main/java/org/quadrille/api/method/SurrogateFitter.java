package org.quadrille.api.method;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;

/** Fits something whose integral is known. */
@ConsumerType
public interface SurrogateFitter extends Provider {
  /**
   * Says, before any run, what the fit needs and what it will offer. It must be quick.
   *
   * @throws InvalidStudyException when this study cannot be fitted, with the reason
   */
  SurrogatePlan plan(Setup setup);

  /**
   * Rebuilds a predictor from what {@link Predictor#save()} gave, in this or any earlier release.
   *
   * @throws InvalidStudyException when the data is damaged or from a later release
   */
  default Predictor restore(Data saved, List<Input> inputs, Providers providers) {
    throw new InvalidStudyException("the surrogate `" + descriptor().id() + "` cannot predict");
  }
}
