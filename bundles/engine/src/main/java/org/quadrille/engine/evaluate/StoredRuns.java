package org.quadrille.engine.evaluate;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.store.Revisions;
import org.quadrille.engine.store.RunStore;

/**
 * One simulator's part of the run store, which is opened at the first run. Without an out folder
 * nothing is kept. Stores hold the keys that are made here, so these must never change.
 */
final class StoredRuns implements AutoCloseable {
  private final Study study;
  private final Simulator simulator;
  private final Optional<Path> directory;
  private final Optional<RunStore> provider;

  private final String fingerprint;

  /**
   * A run that failed under one timeout, number of retries or executor may succeed under another.
   */
  private final String conditions;

  private final Consumer<String> notes;
  private RunStore.@Nullable Session session;
  private @Nullable Revisions revisions;
  private String revision;

  /** For a stochastic model without a seed, the number of the first run at each point. */
  private final Map<String, Long> firstRuns = new HashMap<>();

  StoredRuns(Study study, Simulator simulator, RunSettings settings, Lease lease) {
    this.study = study;
    this.simulator = simulator;
    directory = settings.directory();
    provider = directory.map(folder -> provider(lease));
    List<String> inputs = study.inputs().stream().map(Input::name).toList();
    fingerprint =
        digest(String.join("\0", inputs) + "\0\0" + simulator.fingerprint(), new double[0]);
    revision = fingerprint;
    notes = settings.notes();
    Simulator.Policy policy = simulator.policy();
    String executor =
        study.executor().map(type -> type.id() + new TreeMap<>(type.options())).orElse("");
    double timeout = (double) policy.timeout().orElse(Duration.ZERO).toMillis();
    conditions = "-" + digest(executor, new double[] {timeout, policy.retries()}).substring(0, 8);
  }

  /** The seed of the store in the out folder, if there is one. */
  static long firstSeed(long proposed, RunSettings settings, Lease lease) {
    Path directory = settings.directory().orElse(null);
    if (directory == null
        || lease.ids(RunStore.class).isEmpty()
        || !provider(lease).exists(directory)) {
      return proposed;
    }
    try (RunStore.Session store = provider(lease).open(directory)) {
      return store.firstSeed(proposed);
    }
  }

  /** The same for two runs only if they must give the same result. */
  String key(Run run) {
    return key(fingerprint, run);
  }

  /**
   * Notes that the run of a key has been asked for or adopted, so that a later one at its point is
   * a run of its own.
   */
  void taken(String key, long number) {
    if (study.isStochastic()) {
      firstRuns.putIfAbsent(key, number);
    }
  }

  /** Opens the store, so that {@link #folderKey} knows the revision. */
  void open() {
    session();
  }

  /** The key of a run's folder, by which no job that was sent for other sources is taken over. */
  String folderKey(Run run) {
    return key(revision, run);
  }

  List<Warning> warnings() {
    return revisions == null ? List.of() : revisions.warnings();
  }

  Optional<RunStore.Entry> find(Run run) {
    String key = key(run);
    return session().flatMap(store -> store.find(key).or(() -> store.find(key + conditions)));
  }

  /**
   * Every stored run of this model, asked for or not, in an order that does not depend on which run
   * ended first. As in {@link #find}, a failure counts only under today's conditions.
   */
  List<RunStore.Entry> all() {
    List<RunStore.Entry> entries = session().map(RunStore.Session::all).orElse(List.of());
    Set<String> settled = new HashSet<>();
    entries.stream()
        .filter(entry -> entry.result().succeeded())
        .forEach(entry -> settled.add(entry.key() + conditions));
    return entries.stream()
        .filter(
            entry ->
                entry.result().succeeded()
                    || (entry.key().endsWith(conditions) && !settled.contains(entry.key())))
        .toList();
  }

  void put(Run run, RunResult result) {
    if (result.repeatable() && session().isPresent()) {
      Objects.requireNonNull(revisions).beforeStoring();
      session().orElseThrow().put(key(run) + (result.succeeded() ? "" : conditions), run, result);
    }
  }

  /** Looks at the model's files, unless that was done after the last run. */
  void catchUp() {
    if (revisions != null) {
      revisions.catchUp();
    }
  }

  void forgetFailures() {
    session().ifPresent(RunStore.Session::forgetFailures);
  }

  @Override
  public void close() {
    if (session != null) {
      try {
        catchUp();
      } finally {
        session.close();
      }
    }
  }

  private Optional<RunStore.Session> session() {
    if (session == null && provider.isPresent()) {
      RunStore.Session opened = provider.get().open(directory.orElseThrow());
      session = opened;
      session.firstSeed(study.seed().orElseThrow());
      revisions =
          new Revisions(
              opened,
              fingerprint,
              simulator.sources(),
              names -> opened.select(names, study.inputs(), simulator.readings()));
      revision = revisions.open(notes);
      if (simulator.policy().retryFailed()) {
        session.forgetFailures();
      }
    }
    return Optional.ofNullable(session);
  }

  private String key(String model, Run run) {
    boolean isRepeat =
        !firstRuns.isEmpty()
            && firstRuns.getOrDefault(key(fingerprint, run, ""), run.number()) != run.number();
    return key(model, run, isRepeat ? "repeat " + run.number() : "");
  }

  /** A category counts by its name, since its position is the study's to change. */
  private String key(String model, Run run, String repeat) {
    StringBuilder text = new StringBuilder(model).append(simulator.variant(run)).append(repeat);
    double[] numbers = run.inputs().clone();
    for (int i = 0; i < numbers.length; i++) {
      List<String> categories = study.inputs().get(i).categories();
      if (!categories.isEmpty()) {
        text.append('\0').append(i).append('=').append(categories.get((int) numbers[i]));
        numbers[i] = 0;
      }
    }
    return digest(text.toString(), numbers);
  }

  private static RunStore provider(Lease lease) {
    List<String> ids = lease.ids(RunStore.class);
    return lease.get(RunStore.class, ids.size() == 1 ? ids.get(0) : "sqlite");
  }

  private static String digest(String text, double[] numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Double.BYTES);
    bytes.asDoubleBuffer().put(numbers);
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(text.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(digest.digest(bytes.array()), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
