package org.quadrille.api;

import java.util.List;
import java.util.ServiceLoader;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;

/**
 * Runs studies. In an OSGi framework this is a service; on a class path, call {@link #load()}. It
 * is safe for many studies at once, prints nothing, and keeps no thread between studies.
 */
@ProviderType
public interface Quadrille {
  /** Quadrille with the providers that are on the class path. */
  static Quadrille load() {
    return ServiceLoader.load(Quadrille.class)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("quadrille-engine is not on the class path"));
  }

  /** Runs a study on all cores. */
  default Result run(Study study) {
    return run(study, RunSettings.defaults());
  }

  /**
   * Runs a study and waits for its result.
   *
   * @throws InvalidStudyException when the study is wrong; no run was spent
   * @throws StudyFailedException when the work could not be finished
   * @throws StudyCancelledException when it was cancelled, or this thread was interrupted
   */
  Result run(Study study, RunSettings settings);

  /** The providers that are installed now. */
  List<InstalledProvider> providers();
}
