package org.quadrille.models.sources;

import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.quadrille.api.model.Sources;
import org.quadrille.models.WatchedFiles;
import org.quadrille.models.WatchedFiles.Stamp;

/** One source: its state for the record, and what has happened to it during the study. */
final class SourceFile {
  /** A larger file is known by its size and time, so that a mesh is never read. */
  private static final long LARGEST_READ = 4 << 20;

  private static final String DATA = "data ";
  private static final String CHANGED = "changed ";

  private final Path path;
  private final String atStart;
  private Stamp stamp;
  private String state;
  private boolean suspect;

  private SourceFile(Path path, Stamp stamp, String state) {
    this.path = path;
    this.stamp = stamp;
    this.atStart = state;
    this.state = state;
  }

  static SourceFile read(Path path) {
    Stamp stamp = Stamp.of(path);
    return new SourceFile(path, stamp, state(path, stamp));
  }

  static SourceFile written(Path path) {
    return new SourceFile(path, Stamp.of(path), Sources.WRITTEN);
  }

  /** A file that a later run may have made. If it changes again, the runs write it. */
  static SourceFile appeared(Path path) {
    SourceFile file = read(path);
    file.suspect = true;
    return file;
  }

  boolean isEditedCode() {
    return state.startsWith(CHANGED) && !isData(atStart);
  }

  static boolean isData(String state) {
    return state.startsWith(DATA);
  }

  String state() {
    return state;
  }

  /**
   * Looks again after a run, and says whether the state has changed. A file is taken to be the
   * runs' own if the first run made it grow, or if it changed with the first run and again later.
   */
  boolean refresh(boolean first) {
    if (state.equals(Sources.WRITTEN)) {
      return false;
    }
    Stamp before = stamp;
    stamp = Stamp.of(path);
    if (stamp.equals(before) || state(path, stamp).equals(state)) {
      return false;
    }
    boolean grown =
        first
            && isData(state)
            && stamp.size() > before.size()
            && (before.size() > LARGEST_READ || state(path, before).equals(atStart));
    // No record matches the other state: a run that was under way may have seen either content.
    state = grown || suspect ? Sources.WRITTEN : CHANGED + UUID.randomUUID();
    suspect |= first;
    return true;
  }

  private static String state(Path file, Stamp stamp) {
    String kind = FileKinds.isCode(file) ? "code " : DATA;
    if (stamp.size() > LARGEST_READ) {
      return kind + stamp.size() + " bytes at " + stamp.modified().toMillis() / 1000;
    }
    try {
      return kind + WatchedFiles.content(file, stamp.size()).substring(0, 32);
    } catch (IOException e) {
      return kind + "unreadable";
    }
  }
}
