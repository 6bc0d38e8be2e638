package org.quadrille.models.sources;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Sources;
import org.quadrille.api.study.Study;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.SimulatorOptions;

/**
 * A simulator's sources: all code in the study's folder, and the files that the model names,
 * directly or through other files. Nothing is read before the first call.
 */
public final class StudySources implements Sources {
  /** An entry of every record, which tells one without files from one that was never taken. */
  private static final String SEARCHED = ".";

  private static final Pattern ANSWER_FILE =
      Pattern.compile("runs\\.(csv|sqlite.*)|(result|surrogate)\\.json");

  /** The shared keys whose texts name no part of a model. */
  private static final Set<String> NO_FILES =
      Set.of(
          ModelOptions.OUTPUTS.name(),
          ModelOptions.FORMULAS.name(),
          SimulatorOptions.VERSION.name(),
          SimulatorOptions.IGNORE.name());

  private final ModelRequest request;
  private final Path directory;
  private final List<String> texts;
  private final Predicate<Path> covered;
  private final Optional<Set<Path>> loaded;
  private final Set<Path> loadedSeen = new HashSet<>();
  private final Map<String, SourceFile> files = new TreeMap<>();
  private Set<Path> named = Set.of();
  private final Set<Path> ofOtherModels = new HashSet<>();
  private Predicate<Path> ignored = file -> false;
  private Set<Path> loadedFirst = Set.of();
  private boolean found;
  private long looks;

  /**
   * The sources of a model.
   *
   * @param texts the values of its keys that may name files
   * @param covered the files that the fingerprint covers already
   * @param loaded a live view of the code that the model has loaded, which then stands for all code
   *     in the folder
   */
  public StudySources(
      ModelRequest request,
      List<String> texts,
      Predicate<Path> covered,
      Optional<Set<Path>> loaded) {
    this.loaded = loaded;
    this.request = request;
    this.directory = request.study().directory().toAbsolutePath().normalize();
    this.texts = List.copyOf(texts);
    this.covered = covered;
  }

  @Override
  public Map<String, String> record() {
    Map<String, String> record = new TreeMap<>(Map.of(SEARCHED, "searched"));
    files().forEach((name, file) -> record.put(name, file.state()));
    return record;
  }

  @Override
  public boolean refresh() {
    boolean first = looks++ == 0;
    boolean changed = addLoaded();
    for (SourceFile file : files().values()) {
      changed |= file.refresh(first);
    }
    for (Path file : NamedFiles.from(texts, directory, new Listings())) {
      if (counts(file) && !files.containsKey(name(file))) {
        files.put(name(file), first ? SourceFile.written(file) : SourceFile.appeared(file));
        changed = true;
      }
    }
    return changed;
  }

  /** The code that the model names or has loaded, and that others than its runs have changed. */
  public Stream<Path> editedCode() {
    return files.entrySet().stream()
        .filter(file -> looks > 1 && file.getValue().isEditedCode())
        .map(file -> path(file.getKey()))
        .filter(file -> named.contains(file) || loadedSeen.contains(file));
  }

  @Override
  public List<String> changedSince(Map<String, String> earlier) {
    Stream<String> changed =
        earlier.entrySet().stream()
            .filter(entry -> !entry.getKey().equals(SEARCHED))
            .filter(entry -> hasChanged(entry.getKey(), entry.getValue()))
            .map(Map.Entry::getKey);
    Stream<String> added =
        files().entrySet().stream()
            .filter(file -> !earlier.isEmpty() && !earlier.containsKey(file.getKey()))
            .filter(file -> isNew(path(file.getKey()), file.getValue().state(), earlier))
            .map(Map.Entry::getKey);
    return Stream.concat(changed, added).sorted().toList();
  }

  /** Whether the model now finds a file that it did not, which changes no recorded one. */
  private boolean isNew(Path file, String state, Map<String, String> earlier) {
    if (state.equals(WRITTEN) || !(named.contains(file) || loadedFirst.contains(file))) {
      return false;
    }
    // A file outside has another name when the study has moved, and records without the mark
    // leave out some that are named there.
    return file.startsWith(directory)
        || (!earlier.containsValue(state)
            && (earlier.containsKey(SEARCHED) || loadedFirst.contains(file)));
  }

  private boolean hasChanged(String name, String state) {
    SourceFile now = files().get(name);
    Path file = path(name);
    if (now != null) {
      return !now.state().equals(state);
    } else if (!counts(file)) {
      return false;
    } else if (Files.exists(file)) {
      return !SourceFile.read(file).state().equals(state);
    }
    // A file outside has another name when the study has moved.
    return file.startsWith(directory)
        || files.entrySet().stream()
            .noneMatch(
                other ->
                    other.getValue().state().equals(state)
                        && path(other.getKey()).endsWith(file.getFileName()));
  }

  private Map<String, SourceFile> files() {
    if (!found) {
      found = true;
      Listings listings = new Listings();
      ignored = ignored(request.options().find(SimulatorOptions.IGNORE).orElse(List.of()));
      named = NamedFiles.from(texts, directory, listings);
      ofOtherModels.addAll(NamedFiles.from(otherModels(), directory, listings));
      ofOtherModels.removeAll(named);
      named.forEach(this::add);
      if (loaded.isEmpty()) {
        FolderCode.in(directory, listings).forEach(this::add);
      }
      addLoaded();
      loadedFirst = Set.copyOf(loadedSeen);
    }
    return files;
  }

  private boolean addLoaded() {
    Set<Path> code = loaded.orElse(Set.of());
    if (code.size() == loadedSeen.size()) {
      return false;
    }
    loadedSeen.addAll(code);
    ofOtherModels.removeAll(loadedSeen);
    loadedSeen.forEach(this::add);
    return true;
  }

  private void add(Path file) {
    if (counts(file)) {
      files.computeIfAbsent(name(file), name -> SourceFile.read(file));
    }
  }

  /** The texts by which all models of a study with approximations may name their files. */
  private List<String> otherModels() {
    Study study = request.study();
    if (study.approximations().isEmpty()) {
      return List.of();
    }
    return Stream.concat(
            study.modelType().stream(),
            study.approximations().stream().flatMap(each -> each.type().stream()))
        .flatMap(model -> model.options().entrySet().stream())
        .filter(key -> !NO_FILES.contains(key.getKey()))
        .flatMap(key -> texts(key.getValue()))
        .toList();
  }

  private static Stream<String> texts(Object value) {
    if (value instanceof Map<?, ?> table) {
      return table.values().stream().flatMap(StudySources::texts);
    }
    return value instanceof List<?> list
        ? list.stream().flatMap(StudySources::texts)
        : Stream.of(value.toString());
  }

  private boolean counts(Path file) {
    Path out =
        request
            .settings()
            .directory()
            .map(folder -> folder.toAbsolutePath().normalize())
            .orElse(null);
    boolean isOutput =
        out != null
            && file.startsWith(out)
            && (!directory.startsWith(out)
                || ANSWER_FILE.matcher(out.relativize(file).toString()).matches());
    return !isOutput && !covered.test(file) && !ignored.test(file) && !ofOtherModels.contains(file);
  }

  /** Each entry is a file or a folder, in whose name a star stands for any text. */
  private Predicate<Path> ignored(List<String> entries) {
    StringJoiner any = new StringJoiner("|", "(?:", ")(/.*)?").setEmptyValue("(?!)");
    for (String entry : entries) {
      String name = entry.replace("{study_dir}/", "").replace('\\', '/').replaceAll("^\\./|/$", "");
      any.add(
          Stream.of(name.split("\\*+/?", -1))
              .map(Pattern::quote)
              .collect(Collectors.joining(".*")));
    }
    Predicate<String> matches = Pattern.compile(any.toString()).asMatchPredicate();
    return file -> matches.test(name(file)) || matches.test(file.toString());
  }

  private String name(Path file) {
    Path shown =
        Objects.equals(file.getRoot(), directory.getRoot()) ? directory.relativize(file) : file;
    return shown.toString().replace(File.separatorChar, '/');
  }

  private Path path(String name) {
    return directory.resolve(name).normalize();
  }
}
