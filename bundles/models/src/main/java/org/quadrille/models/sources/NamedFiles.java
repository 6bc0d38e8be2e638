package org.quadrille.models.sources;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Follows names from a model's keys through its scripts, modules and decks. A name is looked for in
 * the study's folder, beside each file that was found, and in each folder that was named.
 */
final class NamedFiles {
  private static final int MOST_FILES = 2000;
  private static final int MOST_FOLDERS = 200;

  /** So much is read at each end of a file: that is where a long deck has its includes. */
  private static final int READ = 1 << 17;

  private final Path directory;
  private final Listings listings;
  private final Set<Path> found = new TreeSet<>();
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Mentions seen = new Mentions(new LinkedHashSet<>(), new LinkedHashSet<>());
  private final Deque<Runnable> work = new ArrayDeque<>();

  private NamedFiles(Path directory, Listings listings) {
    this.directory = directory;
    this.listings = listings;
  }

  /** The code and the data that some texts lead to. */
  static Set<Path> from(List<String> texts, Path directory, Listings listings) {
    NamedFiles search = new NamedFiles(directory, listings);
    search.addFolder(directory);
    texts.forEach(text -> search.add(Mentions.inArgument(text), directory));
    while (!search.work.isEmpty() && search.found.size() < MOST_FILES) {
      search.work.remove().run();
    }
    return search.found;
  }

  private void add(Mentions mentions, Path beside) {
    lookUp(mentions, beside, true);
    mentions.paths().removeIf(path -> !seen.paths().add(path));
    mentions.modules().removeIf(module -> !seen.modules().add(module));
    mentions.paths().stream()
        .filter(path -> new File(path).isAbsolute())
        .forEach(path -> visit(directory, path));
    List.copyOf(folders).forEach(folder -> lookUp(mentions, folder, folder.startsWith(directory)));
  }

  private void addFolder(Path folder) {
    if (folders.size() < MOST_FOLDERS && folders.add(folder)) {
      work.add(() -> lookUp(seen, folder, folder.startsWith(directory)));
    }
  }

  /** From every folder, a ".." would climb to the root, and bring in code that is nobody's. */
  private void lookUp(Mentions mentions, Path folder, boolean upwards) {
    Set<String> names = listings.names(folder);
    for (String path : mentions.paths()) {
      // What stands before a slash may be a variable, as in $here/physics.sh.
      List<String> parts = List.of(path.split("[/\\\\]", -1));
      for (int i = 0; i < parts.size(); i++) {
        if ((names.contains(parts.get(i)) || (upwards && parts.get(i).equals("..")))
            && visit(folder, String.join("/", parts.subList(i, parts.size())))) {
          break;
        }
      }
    }
    for (String module : mentions.modules()) {
      listings.code(folder, module).forEach(name -> visit(folder, name));
      if (names.contains(module) && Files.isDirectory(folder.resolve(module))) {
        visit(folder, module);
        visit(folder, module + "/__init__.py");
      }
    }
  }

  /** Whether there is such a file or folder. */
  private boolean visit(Path folder, String name) {
    Path path;
    try {
      path = folder.resolve(name).normalize();
    } catch (InvalidPathException e) {
      return false;
    }
    boolean inside = path.startsWith(directory);
    if (found.contains(path) || folders.contains(path)) {
      return true;
    } else if (!inside && (path.getNameCount() < 2 || isInstalled(path))) {
      return false;
    } else if (Files.isDirectory(path)) {
      if (!FileKinds.isForeign(String.valueOf(path.getFileName()))) {
        addFolder(path);
      }
    } else if (FileKinds.isCode(path) || FileKinds.isData(path)) {
      found.add(path);
      Path beside = Objects.requireNonNull(path.getParent());
      addFolder(beside);
      work.add(() -> add(Mentions.inFile(text(path)), beside));
    }
    return Files.exists(path);
  }

  /** In a system folder, or in an environment that does not hold the study too. */
  private boolean isInstalled(Path path) {
    for (Path up = path; up != null && !directory.startsWith(up); up = up.getParent()) {
      if (Files.exists(up.resolve("conda-meta")) || Files.exists(up.resolve("pyvenv.cfg"))) {
        return true;
      }
    }
    return FileKinds.isInstalled(path);
  }

  /** Nothing for a binary file. Only names matter here, so bytes that are no UTF-8 do no harm. */
  private static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(READ), StandardCharsets.UTF_8);
      if (head.contains("\0")) {
        return "";
      }
      in.skipNBytes(Math.max(0, Files.size(file) - 2L * READ));
      return head + new String(in.readNBytes(READ), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }
}
