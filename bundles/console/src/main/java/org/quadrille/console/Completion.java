package org.quadrille.console;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.jline.builtins.Completers;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.shell.Shell;

/** Completes commands, variables, flags, the ids of methods, the names of bundles, and files. */
record Completion(CommandSession session, Supplier<Optional<Shell>> shell, BundleContext context)
    implements Completer {
  private static final Set<String> METHODS =
      Set.of("sampler", "surrogate", "strategy", "sensitivity", "reliability");

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String word = Objects.requireNonNullElse(line.word(), "");
    List<String> before =
        line.words().subList(0, Math.max(0, Math.min(line.wordIndex(), line.words().size())));
    List<String> call =
        before.size() > 1 && before.get(1).equals("=") ? before.subList(2, before.size()) : before;
    String command = call.isEmpty() ? "" : withoutScope(call.get(0));
    String flag = call.isEmpty() ? "" : call.get(call.size() - 1);
    Stream<String> words = Stream.empty();
    if (word.startsWith("$")) {
      words = names(".variables").filter(name -> !name.startsWith(".")).map(name -> "$" + name);
    } else if (call.isEmpty() || command.equals("help")) {
      words = names(".commands").flatMap(name -> Stream.of(name, withoutScope(name)));
    } else if (word.startsWith("-")) {
      words = shell.get().stream().flatMap(running -> running.complete(List.of(command)).stream());
    } else if (flag.equals("--set")) {
      assignments(word, candidates);
    } else if (command.equals("list") || flag.equals("--method")) {
      String done = word.substring(0, word.lastIndexOf(',') + 1);
      words =
          providers()
              .flatMap(
                  found ->
                      Stream.of(
                          done + found.descriptor().id(),
                          command.equals("list") ? found.kind() : "study"));
    } else if (command.matches("start|stop|update|uninstall|refresh|resolve|headers|lb")) {
      words = Stream.of(context.getBundles()).map(Bundle::getSymbolicName).filter(Objects::nonNull);
    } else {
      new Completers.FilesCompleter(session.currentDir()).complete(reader, line, candidates);
    }
    words.distinct().map(Candidate::new).forEach(candidates::add);
  }

  /** First the key, up to its equals sign, and then the id. */
  private void assignments(String word, List<Candidate> candidates) {
    boolean hasKey = word.contains("=");
    providers()
        .flatMap(
            found ->
                key(found.kind())
                    .map(key -> key + (hasKey ? found.descriptor().id() : ""))
                    .stream())
        .distinct()
        .forEach(text -> candidates.add(new Candidate(text, text, null, null, null, null, hasKey)));
  }

  /** The key of a study that takes a kind of provider, if it has one of its own. */
  static Optional<String> key(String kind) {
    if (kind.equals("model") || kind.equals("executor")) {
      return Optional.of(kind + ".type=");
    }
    return Optional.of("method." + kind + "=").filter(key -> METHODS.contains(kind));
  }

  private Stream<InstalledProvider> providers() {
    return shell.get().stream().flatMap(running -> running.providers().stream());
  }

  private static String withoutScope(String command) {
    return command.substring(command.indexOf(':') + 1);
  }

  private Stream<String> names(String kind) {
    return ((Collection<?>) session.get(kind)).stream().map(String::valueOf);
  }
}
