package org.quadrille.models;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.result.Warning;
import org.quadrille.models.sources.FileKinds;

/**
 * The files behind a {@link Fingerprint}, which must not change while a study relies on it, unless
 * the runs themselves write them.
 */
public final class WatchedFiles {
  /** In place of a file's digest: there is no such file. */
  private static final String ABSENT = "-";

  /**
   * A file or a folder of the model, there or not.
   *
   * @param key tells this use of it from that by another model
   * @param declared whether the study says that the model reads it, and does not merely name it
   * @param files lists what it holds now
   */
  record Place(Path root, String key, boolean declared, Supplier<List<Path>> files) {}

  /** What shows, without reading it, that a file was written. */
  public record Stamp(long size, FileTime modified) {
    public static Stamp of(Path file) {
      try {
        BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
        return new Stamp(now.size(), now.lastModifiedTime());
      } catch (IOException gone) {
        return new Stamp(0, FileTime.fromMillis(0));
      }
    }
  }

  /**
   * A file as it was last seen.
   *
   * @param first the digest with which it is in the fingerprint
   * @param suspect whether the runs may have made its last change, so that another one is theirs
   */
  private record Seen(Place place, Stamp stamp, String content, String first, boolean suspect) {}

  private final WrittenFiles written;
  private final Optional<Path> study;
  private final int parallel;
  private final List<Place> places = new ArrayList<>();
  private final Map<Path, Seen> files = new HashMap<>();
  private final Set<Path> logs = new HashSet<>();
  private final Set<Path> changed = new TreeSet<>();
  private final Set<Path> edited = new TreeSet<>();
  private String stamp = "";
  private boolean stale;
  private long looks;

  WatchedFiles(WrittenFiles written, Optional<Path> study, int parallel) {
    this.written = written;
    this.study = study;
    this.parallel = parallel;
  }

  /** Notes the files of a place, and gives the digest with which each counts. */
  synchronized SortedMap<Path, String> add(Place place) throws IOException {
    places.add(place);
    Map<Path, WrittenFiles.Entry> known = new HashMap<>();
    written.read(place.key).forEach((name, entry) -> known.put(place.root.resolve(name), entry));
    Set<Path> all = new TreeSet<>(place.files.get());
    all.addAll(known.keySet());
    SortedMap<Path, String> digests = new TreeMap<>();
    for (Path file : all) {
      WrittenFiles.Entry entry = known.get(file);
      if (entry != null && entry.left().equals(WrittenFiles.ANY)) {
        logs.add(file);
        digests.put(file, entry.first());
      } else if (Files.exists(file)) {
        Stamp now = Stamp.of(file);
        String content = content(file, now.size);
        boolean asLeft = entry != null && entry.left().equals(content);
        String first = entry != null && asLeft ? entry.first() : content;
        files.put(file, new Seen(place, now, content, first, asLeft));
        digests.put(file, first);
        byte[] times = (stamp + now.modified).getBytes(StandardCharsets.UTF_8);
        stamp = UUID.nameUUIDFromBytes(times).toString();
      }
    }
    digests.values().removeIf(ABSENT::equals);
    return digests;
  }

  /** Differs between two studies if a file was written in between, even with its old content. */
  public synchronized String stamp() {
    return stamp;
  }

  /** A result, kept out of the store if the model is no longer the one of the fingerprint. */
  public synchronized RunResult vouchFor(RunResult result) {
    looks++;
    Map.copyOf(files).forEach(this::lookAgain);
    places.forEach(this::lookForNewFiles);
    return changed.isEmpty() ? result : result.unrepeatable();
  }

  /**
   * See {@link org.quadrille.api.model.Simulator#edited}. One run cannot show who writes a file.
   */
  synchronized List<Path> edited() {
    return looks > 1 ? List.copyOf(edited) : List.of();
  }

  /**
   * Notes that a job was sent under a {@link #stamp}, and says whether that is still the model.
   * While no study watched, a file may have been changed, used by the job, and changed back.
   */
  public synchronized boolean isCurrent(String stampWhenSent) {
    stale |= !stampWhenSent.equals(stamp);
    return stampWhenSent.equals(stamp);
  }

  /** What has happened to the files under the study. */
  public synchronized List<Warning> warnings() {
    if (!stale && changed.isEmpty()) {
      return List.of();
    }
    return List.of(
        new Warning(
            "model-changed",
            (changed.isEmpty()
                    ? "a file of the model was written after its jobs were sent"
                    : changed.iterator().next() + " changed while the study ran")
                + ", so the answer may mix two models, and the runs in doubt were not stored. Run the study again."));
  }

  private void lookAgain(Path file, Seen before) {
    Stamp now = Stamp.of(file);
    if (study.equals(Optional.of(file)) && !file.equals(before.place.root)) {
      // Those of its keys that make the model are in the fingerprint already.
      release(file, before);
      return;
    } else if (now.equals(before.stamp)) {
      return;
    }
    String content = contentIfAny(file, now.size);
    if (content.equals(before.content)) {
      files.put(file, new Seen(before.place, now, content, before.first, before.suspect));
      return;
    }
    boolean isCode = FileKinds.isCode(file);
    boolean grown =
        !isCode
            && now.size > before.stamp.size
            && contentIfAny(file, before.stamp.size).equals(before.content);
    if (isTheRunsOwn(file, before, grown)) {
      release(file, before);
      return;
    }
    files.put(file, new Seen(before.place, now, content, before.first, looks == 1));
    changed.add(file);
    if (isCode || (before.place.declared && !grown)) {
      edited.add(file);
    }
  }

  private boolean isTheRunsOwn(Path file, Seen before, boolean grown) {
    boolean isLog = grown && (looks == 1 || before.stamp.size == 0 || FileKinds.isNote(file));
    // What each run rewrites has changed again once the second set of runs has ended.
    return isLog || (before.suspect && (before.first.equals(ABSENT) || looks <= 2L * parallel));
  }

  private void lookForNewFiles(Place place) {
    for (Path file : place.files.get()) {
      if (!files.containsKey(file)
          && !logs.contains(file)
          && (looks == 1 || !place.declared || FileKinds.isNote(file))) {
        Stamp now = Stamp.of(file);
        Seen seen = new Seen(place, now, contentIfAny(file, now.size), ABSENT, true);
        files.put(file, seen);
        note(file, seen, seen.content);
      }
    }
  }

  /** From now on, no change of the file makes another model. */
  private void release(Path file, Seen seen) {
    note(file, seen, WrittenFiles.ANY);
    logs.add(file);
    files.remove(file);
    changed.remove(file);
    edited.remove(file);
  }

  private void note(Path file, Seen seen, String left) {
    String name = seen.place.root.relativize(file).toString();
    written.add(seen.place.key, name, new WrittenFiles.Entry(seen.first, left));
  }

  private static String contentIfAny(Path file, long length) {
    try {
      return content(file, length);
    } catch (IOException gone) {
      return ABSENT;
    }
  }

  /** The digest of a file's first bytes. */
  public static String content(Path file, long length) throws IOException {
    MessageDigest digest = Fingerprint.sha256();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      long left = length;
      int count;
      while ((count = in.read(buffer, 0, (int) Math.min(left, buffer.length))) > 0) {
        digest.update(buffer, 0, count);
        left -= count;
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
