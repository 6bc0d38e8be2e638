package org.quadrille.acceptance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The manual and the examples. Maven runs these tests in {@code acceptance}. */
final class Manual {
  static final Path ROOT = Path.of("").toAbsolutePath().resolveSibling("");

  private Manual() {}

  static String page(String name) throws IOException {
    return Files.readString(ROOT.resolve(name));
  }

  /** The files of one kind under a folder, but for what a build or a run has made. */
  static List<Path> files(String folder, String extension) throws IOException {
    try (Stream<Path> all = Files.walk(ROOT.resolve(folder))) {
      return all.filter(file -> file.toString().endsWith(extension))
          .filter(file -> !ROOT.relativize(file).toString().matches(".*(target|\\.out)[/\\\\].*"))
          .sorted()
          .toList();
    }
  }

  /** A page's fenced blocks in one language. */
  static List<String> blocks(String name, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```")
        .matcher(page(name))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
