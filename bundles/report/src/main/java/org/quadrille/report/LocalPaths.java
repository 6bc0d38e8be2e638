package org.quadrille.report;

import java.io.File;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the folders of this machine out of a message, since a report is handed on. */
final class LocalPaths {
  /** From where a path may start to the last separator in its line. A path may hold spaces. */
  private static final Pattern FOLDERS =
      Pattern.compile("(?<![\\w/\\\\.})\\]*])(?:[A-Za-z]:|\\.\\.|\\\\)?[/\\\\](?!/)[^\\n]*[/\\\\]");

  private LocalPaths() {}

  /** A file under a folder is named from there, and any other by its name alone. */
  static String removed(String message, Path directory) {
    Path home = directory.toAbsolutePath().normalize();
    StringBuilder text = new StringBuilder();
    Matcher folders = FOLDERS.matcher(message);
    int done = 0;
    while (folders.find(done)) {
      String path = longestFolder(folders.group(), home);
      Path folder = home.resolve(path).normalize();
      text.append(message, done, folders.start());
      if (path.isEmpty()) {
        text.append(message.charAt(folders.start()));
      } else if (folder.startsWith(home) && !folder.equals(home) && home.getNameCount() > 1) {
        text.append(home.relativize(folder)).append(File.separator);
      }
      done = folders.start() + Math.max(1, path.length());
    }
    return text.append(message, done, message.length()).toString();
  }

  /** Only the disk tells a path from a unit or a JSON Pointer, and where one with spaces ends. */
  private static String longestFolder(String text, Path home) {
    int end = 0;
    for (Matcher part = Pattern.compile("[^/\\\\]+[/\\\\]").matcher(text);
        part.find();
        end = part.end()) {
      File folder = new File(text.substring(0, part.end()));
      boolean exists =
          (folder.isAbsolute() ? folder : new File(home.toFile(), folder.getPath())).isDirectory();
      // A run's folder, or a temporary one, may be gone by now.
      if (!exists && (end == 0 || !part.group().matches("[\\p{L}\\p{N}_.+@-]+."))) {
        break;
      }
    }
    return text.substring(0, end);
  }
}
