package org.quadrille.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.cli.text.AnswerText;
import org.quadrille.cli.text.Terminal;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.text.TextFiles;
import org.quadrille.report.Product;

/** What a command works with during one call: the engine, the streams and the common flags. */
final class Session implements AutoCloseable {
  private final Commands commands;
  private final List<String> arguments;
  private final Call call;
  private final CommonFlags flags;
  private final Charset charset;
  private final StandardOutput stdout;
  private final Writer out;
  private final PrintStream err;
  private final ProgressBar bar;
  private final ProgressLog log = new ProgressLog(this::note, System::nanoTime);
  private final List<OutFolder> folders = new ArrayList<>();
  private boolean resumable;

  Session(Commands commands, List<String> arguments, Call call, CommonFlags flags) {
    this.arguments = List.copyOf(arguments);
    this.commands = commands;
    this.call = call;
    this.flags = flags;
    // ASCII means that no locale is set. Users' names then pass through as they were written.
    charset =
        call.charset().equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : call.charset();
    stdout = new StandardOutput(call.out());
    out = new BufferedWriter(new OutputStreamWriter(stdout, StandardCharsets.UTF_8));
    err = new PrintStream(call.err(), true, charset);
    bar = new ProgressBar(err, terminal().solid(), call.width());
  }

  /** The service that does the work. */
  Quadrille quadrille() {
    return commands.quadrille();
  }

  /** The call as a shell would take it. */
  String commandLine() {
    return arguments.stream()
        .map(Product::shellWord)
        .collect(Collectors.joining(" ", "quadrille ", ""));
  }

  /** The plug-ins that did not start. */
  List<PluginProblem> problems() {
    return commands.problems();
  }

  /** The call's threads and cancellation, and a progress bar when there is a terminal. */
  RunSettings settings() {
    RunSettings settings =
        RunSettings.defaults()
            .withCancellation(call.cancelled())
            .withNotes(this::note)
            .withCommand(commandLine());
    if (flags.threads != null) {
      settings = settings.withThreads(flags.threads);
    }

    return settings.withProgress(call.terminal() ? bar::show : log);
  }

  /** Says whether an interrupted command can go on from its stored runs. */
  void setResumable(boolean stored) {
    resumable = stored;
  }

  /**
   * A path that the user gave, from the call's working directory; {@code -} stays standard input.
   */
  Path resolve(Path path) {
    return TextFiles.isStandardInput(path) ? path : call.directory().resolve(path);
  }

  /** Stdout for programs, in UTF-8. It is flushed when the command ends; do not close it. */
  Writer out() {
    return out;
  }

  /** Writes a line for programs on stdout, at once. */
  void emit(String line) throws IOException {
    synchronized (bar) {
      bar.wipe();
      out.append(line).append('\n').flush();
    }
  }

  /** Writes an answer on stdout: as a line of JSON for programs, or else for people. */
  void answer(boolean json, Data data, Supplier<String> text) throws IOException {
    if (json) {
      emit(Json.write(data));
    } else {
      print(text.get());
    }
  }

  /** Writes lines for people on stdout. */
  void print(String lines) throws IOException {
    bar.clear();
    out.flush();
    stdout.write((Terminal.harmless(lines) + "\n").getBytes(charset));
  }

  /** Writes a message on stderr. */
  void note(String lines) {
    bar.clear();
    err.print(Terminal.harmless(lines) + "\n");
  }

  /** Writes a warning on stderr. */
  void warn(Warning warning) {
    note(text(warning));
  }

  /** The result that a command returns. A console is told how it looks, to show it again. */
  Result keep(Answer answer) {
    if (keepsValues()) {
      StringBuilder text = new StringBuilder(AnswerText.of(terminal(), answer, false)).append('\n');
      answer.result().warnings().forEach(warning -> text.append('\n').append(text(warning)));
      call.keeper().orElseThrow().accept(answer.result(), text.toString());
    }
    return answer.result();
  }

  boolean keepsValues() {
    return call.keeper().isPresent();
  }

  private String text(Warning warning) {
    String text = "warning (" + warning.code() + "): " + warning.message();
    return call.terminal() ? terminal().wrapped(text, "", "  ") : text;
  }

  /** Throws if the call was cancelled. */
  void checkpoint() {
    if (isCancelled()) {
      throw new StudyCancelledException();
    }
  }

  /** How sentences and tables are set in this terminal. */
  Terminal terminal() {
    return new Terminal(call.charset().equals(StandardCharsets.UTF_8), Math.min(call.width(), 100));
  }

  /** Flushes stdout, takes the progress bar away, and drops the files that were left unfinished. */
  @Override
  public void close() throws IOException {
    bar.clear();
    folders.forEach(OutFolder::abandon);
    out.flush();
  }

  OutFolder open(Path folder) {
    OutFolder opened = OutFolder.open(resolve(folder), folder);
    folders.add(opened);
    return opened;
  }

  Reply execute(List<String> line, Call surroundings) {
    return commands.execute(line, surroundings);
  }

  boolean isResumable() {
    return resumable;
  }

  boolean isCancelled() {
    return call.cancelled().getAsBoolean() || Thread.currentThread().isInterrupted();
  }

  boolean readerLeft() {
    return stdout.readerLeft();
  }

  boolean verbose() {
    return flags.verbose;
  }
}
