package org.quadrille.models.sources;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The names in folders, each listed once, so that a name that is not there costs no look at the
 * disk.
 */
final class Listings {
  private final Map<Path, Set<String>> names = new HashMap<>();
  private final Map<Path, Map<String, List<String>>> modules = new HashMap<>();

  Set<String> names(Path folder) {
    return names.computeIfAbsent(
        folder,
        key ->
            new HashSet<>(List.of(Objects.requireNonNullElse(key.toFile().list(), new String[0]))));
  }

  /** The code that a module's name may stand for in a folder. */
  List<String> code(Path folder, String module) {
    return modules
        .computeIfAbsent(
            folder,
            key ->
                names(key).stream()
                    .filter(FileKinds::hasCodeEnding)
                    .sorted()
                    .collect(Collectors.groupingBy(FileKinds::stem)))
        .getOrDefault(module, List.of());
  }
}
