package org.quadrille.api.model;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Provider;

/** Makes a simulator's runs somewhere. The keys of {@code [executor]} are its options. */
@ConsumerType
public interface Executor extends Provider {
  /**
   * Prepares for one study. It starts no run and writes no file.
   *
   * @throws InvalidStudyException when the options or the simulator do not suit it
   */
  Session open(Simulator simulator, Options options, RunSettings settings);

  /** Stops the runs that a study left under way from its out folder, and says how many. */
  default int cancel(Options options, Path directory) {
    return 0;
  }

  /** An executor at work for one study. */
  @ConsumerType
  interface Session {
    /**
     * Makes runs, about in their order, and returns when all have ended. When the listener throws,
     * it stops the runs that are under way and lets the exception pass.
     */
    void run(List<Run> runs, Listener listener);
  }

  /** Hears of runs, from any thread. */
  @ProviderType
  interface Listener {
    /** Takes a run's result, and says whether to make that run again. */
    boolean ended(Run run, RunResult result);

    /**
     * Throws if the study was cancelled. Call it several times a second.
     *
     * @param stage what is going on, in a few words for a person
     */
    void waiting(String stage);
  }
}
