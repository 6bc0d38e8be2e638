package org.quadrille.shell;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The little of a command line that must be known before a command reads it.
 *
 * @param command the first word that is no flag, or empty
 * @param plugins the value of each {@code --plugins}
 * @param threads the value of {@code --threads}
 * @param rest all other words
 */
public record CommandLine(
    String command, List<String> plugins, Optional<String> threads, List<String> rest) {
  private static final String PLUGINS = "--plugins";
  private static final String THREADS = "--threads";

  /** Sorts the words; it refuses nothing, since the command will. */
  public static CommandLine of(List<String> arguments) {
    String command = "";
    List<String> plugins = new ArrayList<>();
    Optional<String> threads = Optional.empty();
    List<String> rest = new ArrayList<>();
    Deque<String> words = new ArrayDeque<>(arguments);
    while (!words.isEmpty() && !words.getFirst().equals("--")) {
      String word = words.removeFirst();
      String[] parts = word.split("=", 2);
      boolean hasValue = parts.length == 2 || !words.isEmpty();
      if (hasValue && (parts[0].equals(PLUGINS) || parts[0].equals(THREADS))) {
        String value = parts.length == 2 ? parts[1] : words.removeFirst();
        if (parts[0].equals(PLUGINS)) {
          plugins.add(value);
        } else {
          threads = Optional.of(value);
        }
      } else if (command.isEmpty() && !word.startsWith("-")) {
        command = word;
      } else {
        rest.add(word);
      }
    }
    rest.addAll(words);
    return new CommandLine(command, List.copyOf(plugins), threads, List.copyOf(rest));
  }

  /** The console's script and its arguments, if it was given one. */
  public List<String> script() {
    return rest.stream().filter(word -> !word.equals("--verbose")).toList();
  }

  /** Whether it opens the console, rather than asking for its help or making a mistake. */
  boolean opensTheConsole() {
    return command.equals("console") && (script().isEmpty() || !script().get(0).startsWith("-"));
  }
}
