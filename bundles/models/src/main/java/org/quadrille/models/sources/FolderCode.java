package org.quadrille.models.sources;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** All code in a study's folder, found from the top down within a fixed amount of work. */
final class FolderCode {
  private static final int MOST_LOOKS = 3000;
  private static final int MOST_NAMES = 200_000;

  /** Among more names than this, those with a number are taken for results. */
  private static final int CROWDED = 100;

  private FolderCode() {}

  static Set<Path> in(Path directory, Listings listings) {
    Set<Path> code = new TreeSet<>();
    Deque<Path> folders = new ArrayDeque<>(List.of(directory));
    int looks = 0;
    int listed = 0;
    while (!folders.isEmpty() && looks < MOST_LOOKS && listed < MOST_NAMES) {
      Path folder = folders.remove();
      Set<String> names = listings.names(folder);
      listed += names.size();
      if (!folder.equals(directory)
          && (names.contains("pyvenv.cfg") || names.contains("conda-meta"))) {
        continue;
      }
      for (String name : candidates(names)) {
        Path path = folder.resolve(name);
        looks++;
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          if (!FileKinds.isForeign(name)) {
            folders.add(path);
          }
        } else if (FileKinds.isCode(path)) {
          code.add(path);
        }
      }
    }
    return code;
  }

  private static List<String> candidates(Set<String> names) {
    List<String> all =
        names.stream()
            .filter(name -> !name.startsWith(".") && FileKinds.mayHoldCode(name))
            .toList();
    return all.stream()
        .filter(
            name ->
                all.size() <= CROWDED
                    || FileKinds.hasCodeEnding(name)
                    || name.chars().noneMatch(Character::isDigit))
        // Without a locale, Java lists names that it cannot open.
        .filter(name -> name.indexOf('\uFFFD') < 0)
        .sorted()
        .limit(MOST_LOOKS)
        .toList();
  }
}
