package org.quadrille.engine.store;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.model.Sources;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.text.Wording;

/**
 * The states of a simulator's {@link Sources} under which a store holds runs. Each is a model of
 * its own in the store: the first under the simulator's fingerprint, and later ones with a number
 * after it.
 */
public final class Revisions {
  private static final String REMEDY =
      " If a file is no part of the model, list it in `ignore` in [model], and the runs count again.";

  /** Looking again may take one part in this many of the time, however quick the runs are. */
  private static final int IDLE_PER_LOOK = 20;

  private final RunStore.Session store;
  private final String fingerprint;
  private final Optional<Sources> sources;
  private final Consumer<List<String>> selection;
  private final List<Warning> warnings = new ArrayList<>();

  /** The files that the runs write, in any revision. */
  private final Set<String> written = new HashSet<>();

  private Map<String, String> atStart = Map.of();
  private List<String> selected = List.of();
  private long nextLook = System.nanoTime();
  private boolean lookIsDue;

  /**
   * Revisions of which none is selected yet.
   *
   * @param selection selects these fingerprints in the store
   */
  public Revisions(
      RunStore.Session store,
      String fingerprint,
      Optional<Sources> sources,
      Consumer<List<String>> selection) {
    this.store = store;
    this.fingerprint = fingerprint;
    this.sources = sources;
    this.selection = selection;
  }

  /**
   * Selects the revisions whose runs may be reused, and gives the one that takes new runs.
   *
   * @param notes is told which files cost stored runs, before these are made again
   */
  public String open(Consumer<String> notes) {
    if (sources.isEmpty()) {
      selection.accept(List.of(fingerprint));
      return fingerprint;
    }
    atStart = sources.get().record();
    List<RunStore.StoredModel> stored = store.models(fingerprint);
    selected = settle(stored, List.of());
    Map<Boolean, List<RunStore.StoredModel>> reused =
        stored.stream()
            .filter(model -> model.runs() > 0)
            .collect(Collectors.partitioningBy(model -> selected.contains(model.fingerprint())));
    List<RunStore.StoredModel> kept = reused.getOrDefault(true, List.of());
    List<RunStore.StoredModel> lost = reused.getOrDefault(false, List.of());
    if (kept.isEmpty() && !lost.isEmpty()) {
      RunStore.StoredModel last = lost.get(lost.size() - 1);
      String message =
          list(changedSince(last.sources()))
              + " changed, so the "
              + last.runs()
              + " stored runs are not reused."
              + REMEDY;
      notes.accept(message);
      warnings.add(new Warning("source-changed", message));
    }
    return selected.get(selected.size() - 1);
  }

  /** Before a run is stored: if a file has changed meanwhile, it goes to another revision. */
  public void beforeStoring() {
    lookIsDue = true;
    if (System.nanoTime() - nextLook >= 0) {
      catchUp();
    }
  }

  /** Notes what the last runs wrote, which the next study would take for a change of the model. */
  public void catchUp() {
    if (lookIsDue && sources.isPresent()) {
      lookIsDue = false;
      long started = System.nanoTime();
      boolean changed = sources.get().refresh();
      nextLook = System.nanoTime() + IDLE_PER_LOOK * (System.nanoTime() - started);
      if (changed) {
        selected = settle(store.models(fingerprint), selected);
      }
    }
  }

  /** What the user should know of the sources. */
  public List<Warning> warnings() {
    List<Warning> all = new ArrayList<>(warnings);
    List<String> changed = changedSince(atStart);
    if (!changed.isEmpty()) {
      all.add(
          new Warning(
              "model-changed",
              list(changed)
                  + " changed while the study ran, so the answer may mix two models, and its runs will not be reused."
                  + REMEDY));
    }
    return all;
  }

  /** Selects the revisions that match the files now, or a new one, after those already in use. */
  private List<String> settle(List<RunStore.StoredModel> stored, List<String> inUse) {
    Map<String, String> now = sources.orElseThrow().record();
    Stream.concat(Stream.of(now), stored.stream().map(RunStore.StoredModel::sources))
        .flatMap(record -> record.entrySet().stream())
        .filter(entry -> entry.getValue().equals(Sources.WRITTEN))
        .forEach(entry -> written.add(entry.getKey()));
    List<RunStore.StoredModel> matching =
        stored.stream().filter(model -> changedSince(model.sources()).isEmpty()).toList();
    if (matching.isEmpty()) {
      String name = stored.isEmpty() ? fingerprint : fingerprint + "-" + (stored.size() + 1);
      matching = List.of(new RunStore.StoredModel(name, Map.of(), 0));
    }
    List<String> names = matching.stream().map(RunStore.StoredModel::fingerprint).toList();
    List<String> all =
        Stream.concat(inUse.stream().filter(name -> !names.contains(name)), names.stream())
            .toList();
    selection.accept(all);
    for (RunStore.StoredModel model : matching) {
      // What a record lacks is taken as it is now: that is how a store of format 1 gains the check.
      Map<String, String> more = new TreeMap<>(now);
      more.keySet().removeAll(model.sources().keySet());
      written.forEach(name -> more.put(name, Sources.WRITTEN));
      store.record(model.fingerprint(), more);
    }
    return all;
  }

  private List<String> changedSince(Map<String, String> record) {
    Map<String, String> compared = new TreeMap<>(record);
    compared.keySet().removeAll(written);
    return sources.stream()
        .flatMap(files -> Stream.of(files.changedSince(compared), files.doubtfulSince(compared)))
        .flatMap(List::stream)
        .filter(name -> !written.contains(name))
        .distinct()
        .toList();
  }

  private static String list(List<String> names) {
    return Wording.firstNames(names, 8);
  }
}
