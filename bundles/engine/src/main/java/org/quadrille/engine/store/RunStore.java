package org.quadrille.engine.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.study.Input;

/** Keeps a simulator's runs in a folder, so that none is lost and none is made twice. */
@ConsumerType
public interface RunStore extends Provider {
  /** Whether a folder holds a store. Asking costs next to nothing. */
  boolean exists(Path directory);

  /**
   * Opens or makes the store in a folder, for this caller alone.
   *
   * @throws InvalidStudyException when another study has it open, or it is no run store
   */
  Session open(Path directory);

  /** An open store, for one thread at a time. A fault is a {@link StudyFailedException}. */
  @ConsumerType
  interface Session extends AutoCloseable {
    /** The first seed that was ever proposed to this store. */
    long firstSeed(long proposed);

    /** The models whose fingerprints start with a text, the oldest first. */
    List<StoredModel> models(String prefix);

    /**
     * Names the model of the runs that follow.
     *
     * @param fingerprints the runs of all of these are found, and new ones are stored under the
     *     last
     */
    void select(List<String> fingerprints, List<Input> inputs, List<String> readings);

    /** Adds these files to the sources of a model that was selected, or replaces their entries. */
    void record(String fingerprint, Map<String, String> sources);

    /** The run that was stored under a key. */
    Optional<Entry> find(String key);

    /**
     * All runs of the model, by their numbers and then their keys, but for those of a category that
     * the inputs no longer have.
     */
    List<Entry> all();

    /** Stores a run. When this returns, the run outlives the process. */
    void put(String key, Run run, RunResult result);

    /** Drops the model's failed runs. */
    void forgetFailures();

    @Override
    void close();
  }

  /**
   * A stored run.
   *
   * @param number its place in the study that made it, from 1
   * @param inputs a value for each of the study's inputs, constants too
   * @param earlier whether it was there before this session
   */
  record Entry(String key, long number, double[] inputs, RunResult result, boolean earlier) {}

  /**
   * A model in the store.
   *
   * @param sources the record of its files; empty in a store of format 1
   */
  record StoredModel(String fingerprint, Map<String, String> sources, long runs) {}
}
