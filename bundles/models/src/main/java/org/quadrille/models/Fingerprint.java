package org.quadrille.models;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Sources;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.models.sources.StudySources;

/**
 * A digest of all that makes a simulator what it is. It holds the content of files but not their
 * place, so a study may move. Stored runs are found by it: what goes in must stay as it is.
 */
public final class Fingerprint {
  private final MessageDigest digest = sha256();
  private final WatchedFiles watched = new WatchedFiles();
  private final Set<Path> covered = new HashSet<>();
  private final ModelRequest request;
  private final Path directory;
  private final Optional<Path> outFolder;

  /** Starts with the type of the model, its {@code version} and its {@code depends}. */
  public Fingerprint(String type, ModelRequest request) {
    this.request = request;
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

  /** Adds the text of a file that has been read once and for all. */
  public void addText(Path file, String text) {
    add(text);
    covered.add(file);
  }

  /**
   * The files that may be part of the model too.
   *
   * @param texts the values of its keys that may name files
   * @param loaded the code that it has loaded so far, if it can tell; else all in the study's
   *     folder counts
   */
  public Sources sources(List<String> texts, Optional<Set<Path>> loaded) {
    List<String> all = new ArrayList<>(texts);
    all.addAll(request.options().find(SimulatorOptions.DEPENDS).orElse(List.of()));
    return new StudySources(request, all, covered::contains, loaded);
  }

  /** Adds the content of a file, or of all files in a folder. */
  public void addContent(Path path) {
    try (Stream<Path> tree = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(each -> counts(path, each)).sorted().toList()) {
        add(path.relativize(file).toString());
        add(watched.add(file));
        covered.add(file);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidStudyException(
          List.of("model"), "cannot read " + path + ", which is part of the model: " + e);
    }
  }

  /** Whether a file is, or is in, the out folder, which a folder of the model may hold. */
  public boolean isOutput(Path root, Path file) {
    return outFolder.filter(out -> file.startsWith(out) && !root.startsWith(out)).isPresent();
  }

  /** Ends the digest. */
  public String finish() {
    return HexFormat.of().formatHex(digest.digest());
  }

  /** The files whose content has been added. */
  public WatchedFiles watched() {
    return watched;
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

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
