package org.quadrille.console;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.jline.builtins.Completers;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/**
 * Completes commands, variables, the scope's flags and files.
 *
 * @param flags those of a command of the scope
 */
record Completion(CommandSession session, Function<String, List<String>> flags)
    implements Completer {
  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String word = Objects.requireNonNullElse(line.word(), "");
    int command = line.words().size() > 1 && line.words().get(1).equals("=") ? 2 : 0;
    Stream<String> words = Stream.empty();
    if (word.startsWith("$")) {
      words = names(".variables").filter(name -> !name.startsWith(".")).map(name -> "$" + name);
    } else if (line.wordIndex() <= command) {
      words =
          names(".commands")
              .flatMap(name -> Stream.of(name, name.substring(name.indexOf(':') + 1)));
    } else if (word.startsWith("-")) {
      words = flags.apply(line.words().get(command).replace(Scope.NAME + ":", "")).stream();
    } else {
      new Completers.FilesCompleter(session.currentDir()).complete(reader, line, candidates);
    }
    words.distinct().map(Candidate::new).forEach(candidates::add);
  }

  private Stream<String> names(String kind) {
    return ((Collection<?>) session.get(kind)).stream().map(String::valueOf);
  }
}
