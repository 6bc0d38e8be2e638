package org.quadrille.models;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Warning;

/**
 * A digest of all that makes a simulator what it is. It holds the content of files but not their
 * place, so a study may move. Stored runs are found by it: what goes in must stay as it is.
 */
public final class Fingerprint {
  private record Watched(Path file, long size, FileTime modified, String content) {}

  private final MessageDigest digest = sha256();
  private final List<Watched> watched = new ArrayList<>();
  private final Path directory;
  private final Optional<Path> outFolder;
  private final List<Path> awaited = new ArrayList<>();
  private final MessageDigest times = sha256();
  private String stamp = "";
  private @Nullable Path changed;
  private @Nullable Path written;
  private boolean rewritten;

  /** Starts with the type of the model, its {@code version} and its {@code depends}. */
  public Fingerprint(String type, ModelRequest request) {
    directory = request.study().directory().toAbsolutePath();
    outFolder = request.settings().directory().map(folder -> folder.toAbsolutePath().normalize());
    Options options = request.options();
    add(type);
    add(options.get(SimulatorOptions.VERSION));
    for (String name : options.find(SimulatorOptions.DEPENDS).orElse(List.of())) {
      addContent(existing(name, options, SimulatorOptions.DEPENDS));
    }
  }

  /** The file or folder that an option names, from the study's folder. */
  public Path existing(String name, Options options, Option<?> option) {
    return resolve(name)
        .filter(Files::exists)
        .orElseThrow(
            () ->
                options.invalid(
                    option,
                    "`"
                        + option.name()
                        + "` names `"
                        + name
                        + "`, which does not exist in "
                        + directory));
  }

  /** A path from the study's folder, if the text can be one. */
  public Optional<Path> resolve(String name) {
    try {
      return Optional.of(
          directory.resolve(name.replace("{study_dir}", directory.toString())).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Adds a text. */
  public void add(String text) {
    digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
  }

  /** Adds the content of a file, or of all files in a folder. */
  public void addContent(Path path) {
    try (Stream<Path> tree = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(each -> counts(path, each)).sorted().toList()) {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        String content = content(file, attributes.size());
        watched.add(new Watched(file, attributes.size(), attributes.lastModifiedTime(), content));
        times.update(attributes.lastModifiedTime().toString().getBytes(StandardCharsets.UTF_8));
        add(path.relativize(file).toString());
        add(content);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidStudyException(
          List.of("model"), "cannot read " + path + ", which is part of the model: " + e);
    }
  }

  /** Notes a file that would be part of the model if it existed. */
  public void addAbsent(Path file) {
    awaited.add(file);
  }

  /** Whether a file is, or is in, the out folder, which a folder of the model may hold. */
  public boolean isOutput(Path root, Path file) {
    return outFolder.filter(out -> file.startsWith(out) && !root.startsWith(out)).isPresent();
  }

  /** Ends the digest. */
  public String finish() {
    stamp = HexFormat.of().formatHex(times.digest());
    return HexFormat.of().formatHex(digest.digest());
  }

  /** A result, kept out of the store if the model is no longer the one of this fingerprint. */
  public synchronized RunResult vouchFor(RunResult result) {
    if (changed == null) {
      watched.removeIf(this::isLog);
    }
    return changed == null ? result : result.unrepeatable();
  }

  /** Differs once a file of the model has been written, even with its old content. */
  public String stamp() {
    return stamp;
  }

  /**
   * The result of a job that was sent under a {@link #stamp}. While no study watched, a file may
   * have been changed, used by the job, and changed back.
   */
  public synchronized RunResult vouchFor(RunResult result, String stampWhenSent) {
    rewritten |= !stampWhenSent.equals(stamp);
    return stampWhenSent.equals(stamp) ? result : result.unrepeatable();
  }

  /** What has happened to the model's files under the study. */
  public synchronized List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (changed != null || rewritten) {
      warnings.add(
          new Warning(
              "model-changed",
              (changed == null
                      ? "a file of the model was written after its jobs were sent"
                      : changed + " changed while the study ran")
                  + ", so the answer may mix two models, and the later runs were not stored. Run the study again."));
    }
    Optional.ofNullable(written)
        .or(() -> awaited.stream().filter(Files::isRegularFile).findFirst())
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
  private boolean isLog(Watched before) {
    try {
      BasicFileAttributes now = Files.readAttributes(before.file(), BasicFileAttributes.class);
      if (now.size() == before.size() && now.lastModifiedTime().equals(before.modified())) {
        return false;
      } else if (content(before.file(), before.size()).equals(before.content())) {
        written = now.size() > before.size() ? before.file() : written;
        return now.size() > before.size();
      }
      changed = before.file();
    } catch (IOException e) {
      changed = before.file();
    }
    return false;
  }

  /** Leaves out what running a study writes: its out folder, Python's caches and hidden files. */
  private boolean counts(Path root, Path file) {
    for (Path part : root.relativize(file)) {
      if (part.toString().startsWith(".") || part.toString().equals("__pycache__")) {
        return false;
      }
    }
    return Files.isRegularFile(file) && !isOutput(root, file);
  }

  private static String content(Path file, long length) throws IOException {
    MessageDigest digest = sha256();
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

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
