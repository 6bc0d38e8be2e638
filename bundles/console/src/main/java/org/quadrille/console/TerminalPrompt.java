package org.quadrille.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.felix.gogo.jline.Highlighter;
import org.apache.felix.gogo.jline.Parser;
import org.apache.felix.service.command.CommandSession;
import org.jline.reader.Completer;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Lines from a person, with editing, history and completion. */
final class TerminalPrompt implements Prompt {
  private final LineReader reader;

  TerminalPrompt(Terminal terminal, CommandSession session, Completer completer) {
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new Parser())
            .highlighter(new Highlighter(session))
            .completer(completer)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.AUTO_FRESH_LINE, true)
            .build();
    historyFile().ifPresent(file -> reader.setVariable(LineReader.HISTORY_FILE, file));
    terminal
        .writer()
        .println("Quadrille. Try `help`, `list` or `lb`; Tab completes, and Ctrl-D ends.");
  }

  LineReader reader() {
    return reader;
  }

  @Override
  public Optional<String> next() {
    try {
      return Optional.of(reader.readLine("quadrille> "));
    } catch (UserInterruptException dropped) {
      return Optional.of("");
    } catch (EndOfFileException end) {
      return Optional.empty();
    }
  }

  /** JLine finds its drivers through the context class loader, and without one it cannot edit. */
  static Terminal systemTerminal() throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(Terminal.class.getClassLoader());
    try {
      return TerminalBuilder.builder().name(Scope.NAME).system(true).dumb(true).ffm(false).build();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** Without a folder that can be written, the history lasts as long as the console. */
  private static Optional<Path> historyFile() {
    String state = System.getenv().getOrDefault("XDG_STATE_HOME", "");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    Path folder =
        (state.isEmpty() ? Path.of(home, ".local", "state") : Path.of(state)).resolve(Scope.NAME);
    try {
      return Optional.of(Files.createDirectories(folder))
          .filter(Files::isWritable)
          .map(made -> made.resolve("history"));
    } catch (IOException unwritable) {
      return Optional.empty();
    }
  }
}
