package org.quadrille.models;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
  private final WatchedFiles watched;
  private final Set<Path> covered = new HashSet<>();
  private final ModelRequest request;
  private final Path directory;
  private final Optional<Path> outFolder;
  private final Optional<Path> study;
  private Optional<StudySources> sources = Optional.empty();
  private @Nullable String finished;

  /** Starts with the type of the model, its {@code version} and its {@code depends}. */
  public Fingerprint(String type, ModelRequest request) {
    this.request = request;
    directory = request.study().directory().toAbsolutePath();
    outFolder = request.settings().directory().map(folder -> folder.toAbsolutePath().normalize());
    study = request.study().source().map(source -> source.path().toAbsolutePath().normalize());
    watched =
        new WatchedFiles(
            new WrittenFiles(outFolder), study, SimulatorOptions.policy(request).parallel());
    Options options = request.options();
    add(type);
    add(options.get(SimulatorOptions.VERSION));
    for (String name : options.find(SimulatorOptions.DEPENDS).orElse(List.of())) {
      addContent(existing(name, options, SimulatorOptions.DEPENDS));
    }
  }

  /** The file or folder that an option names, from the study's folder. */
  public Path existing(String name, Options options, Option<?> option) {
    Optional<Path> path = resolve(name).filter(Files::exists);
    String message = "`" + option.name() + "` names `" + name + "`, which does not exist in ";
    return path.orElseThrow(() -> options.invalid(option, message + directory));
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
   * Watches the files that may be part of the model too.
   *
   * @param texts the values of its keys that may name files
   * @param loaded the code that it has loaded so far, if it can tell; else all in the study's
   *     folder counts
   */
  public void watchSources(List<String> texts, Optional<Set<Path>> loaded) {
    List<String> all = new ArrayList<>(texts);
    all.addAll(request.options().find(SimulatorOptions.DEPENDS).orElse(List.of()));
    sources = Optional.of(new StudySources(request, all, covered::contains, loaded));
  }

  Optional<Sources> sources() {
    return sources.map(Sources.class::cast);
  }

  /**
   * See {@link org.quadrille.api.model.Simulator#edited}.
   *
   * @param reread whether runs have read the model's code anew
   */
  public List<String> edited(boolean reread) {
    return Stream.concat(
            watched.edited().stream(),
            sources.filter(code -> reread).stream().flatMap(StudySources::editedCode))
        .map(file -> file.startsWith(directory) ? directory.relativize(file) : file)
        .map(Path::toString)
        .toList();
  }

  /** Adds the content of a file, or of all files in a folder. */
  public void addContent(Path path) {
    add(new WatchedFiles.Place(path, soFar(path), true, () -> filesIn(path)));
  }

  /** Adds a file that the command names, if it is there. The program may read it or write it. */
  public void addNamed(Path file) {
    Supplier<List<Path>> files = () -> Files.isRegularFile(file) ? List.of(file) : List.of();
    add(new WatchedFiles.Place(file, soFar(file), false, files));
  }

  private void add(WatchedFiles.Place place) {
    try {
      for (Map.Entry<Path, String> file : watched.add(place).entrySet()) {
        add(place.root().relativize(file.getKey()).toString());
        addText(file.getKey(), file.getValue());
      }
    } catch (IOException e) {
      throw unreadable(place.root(), e);
    }
  }

  private List<Path> filesIn(Path path) {
    List<Path> files = new ArrayList<>();
    try {
      Files.walkFileTree(
          path,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused) {
              return counts(path, folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile() && counts(path, file)) {
                files.add(file);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
              // A run under way may just have removed it.
              return e instanceof NoSuchFileException
                  ? FileVisitResult.CONTINUE
                  : super.visitFileFailed(file, e);
            }
          });
    } catch (IOException e) {
      throw unreadable(path, e);
    }
    return files;
  }

  private static InvalidStudyException unreadable(Path path, IOException e) {
    return new InvalidStudyException(
        List.of("model"), "cannot read " + path + ", which is part of the model: " + e);
  }

  /** A key for a file at this point of this digest. */
  private String soFar(Path file) {
    try {
      byte[] name = String.valueOf(file.getFileName()).getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(((MessageDigest) digest.clone()).digest(name), 0, 8);
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException("Java's SHA-256 can be cloned", e);
    }
  }

  /** Whether a file is, or is in, the out folder, which a folder of the model may hold. */
  public boolean isOutput(Path root, Path file) {
    return outFolder.filter(out -> file.startsWith(out) && !root.startsWith(out)).isPresent();
  }

  /** The same, or the study's own file. */
  public boolean isStudyOrOutput(Path root, Path file) {
    return isOutput(root, file) || study.equals(Optional.of(file));
  }

  /** The digest, to which nothing more may be added. */
  public synchronized String finish() {
    if (finished == null) {
      finished = HexFormat.of().formatHex(digest.digest());
    }
    return finished;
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
    return !isOutput(root, file);
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
