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
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.result.Warning;

/** The files behind a {@link Fingerprint}, which must not change while a study relies on it. */
public final class WatchedFiles {
  private record Seen(Path file, long size, FileTime modified, String content) {}

  private final List<Seen> files = new ArrayList<>();
  private final List<Path> absent = new ArrayList<>();
  private String stamp = "";
  private String change = "";
  private boolean stale;
  private @Nullable Path log;

  /** Notes a file, and gives the digest of its content. */
  synchronized String add(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    String content = content(file, attributes.size());
    files.add(new Seen(file, attributes.size(), attributes.lastModifiedTime(), content));
    stamp =
        UUID.nameUUIDFromBytes(
                (stamp + attributes.lastModifiedTime()).getBytes(StandardCharsets.UTF_8))
            .toString();
    return content;
  }

  /** Notes a file that would be part of the model if it existed. */
  public synchronized void addAbsent(Path file) {
    absent.add(file);
  }

  /** Differs between two studies if a file was written in between, even with its old content. */
  public synchronized String stamp() {
    return stamp;
  }

  /** A result, kept out of the store if the model is no longer the one of the fingerprint. */
  public synchronized RunResult vouchFor(RunResult result) {
    if (change.isEmpty()) {
      files.removeIf(this::isLog);
    }
    return change.isEmpty() ? result : result.unrepeatable();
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
    List<Warning> warnings = new ArrayList<>();
    if (stale || !change.isEmpty()) {
      warnings.add(
          new Warning(
              "model-changed",
              (change.isEmpty()
                      ? "a file of the model was written after its jobs were sent"
                      : change)
                  + ", so the answer may mix two models, and the runs in doubt were not stored. Run the study again."));
    }
    Optional.ofNullable(log)
        .or(() -> absent.stream().filter(Files::isRegularFile).findFirst())
        .ifPresent(
            file ->
                warnings.add(
                    new Warning(
                        "model-grows",
                        "the runs write to "
                            + file
                            + ", which counts as part of the model, so the next study will reuse none of them. If it is a log, list it in `ignore`.")));
    return warnings;
  }

  /** Looks at a file again. One that has only grown is a log that the runs themselves write. */
  private boolean isLog(Seen before) {
    try {
      BasicFileAttributes now = Files.readAttributes(before.file(), BasicFileAttributes.class);
      if (now.size() == before.size() && now.lastModifiedTime().equals(before.modified())) {
        return false;
      } else if (content(before.file(), before.size()).equals(before.content())) {
        log = now.size() > before.size() ? before.file() : log;
        return now.size() > before.size();
      }
      change = before.file() + " changed while the study ran";
    } catch (IOException e) {
      change = before.file() + " could no longer be read while the study ran";
    }
    return false;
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
