package org.quadrille.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.jline.Converters;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.threadio.ThreadIO;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.quadrille.cli.Call;
import org.quadrille.cli.Reply;
import org.quadrille.shell.CommandLine;
import org.quadrille.shell.Console;
import org.quadrille.shell.Shell;

/**
 * Gogo on the process's standard streams. Gogo's own shell is not started: it would print prompts
 * into a pipe, and it has no exit status.
 */
@Component
public final class GogoConsole implements Console {

  private final BundleContext context;
  private final CommandProcessor processor;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  /** Optional, so that the console outlives a {@code stop} of the engine. */
  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  private volatile @Nullable Shell shell;

  private volatile @Nullable TerminalPrompt typing;

  /** For Declarative Services. */
  @Activate
  public GogoConsole(BundleContext context, @Reference CommandProcessor processor) {
    this.context = context;
    this.processor = processor;
  }

  @Deactivate
  void end() {
    ended.complete(null);
  }

  @Override
  public int run(CommandLine line, Call process, CompletableFuture<?> interrupted) {
    offerGogoCommands();
    boolean interactive = line.script().isEmpty() && Boolean.getBoolean("quadrille.stdin.terminal");
    Call call = interactive ? aboveThePrompt(process) : process;
    CommandSession session =
        processor.createSession(
            InputStream.nullInputStream(),
            new PrintStream(call.out(), true, call.charset()),
            new PrintStream(call.err(), true, call.charset()));
    session.put("SCOPE", Scope.NAME + ":gogo:felix:*");
    // No reference, since a host with a shell of its own may lack it, and would see a fault.
    ThreadIO systemStreams = context.getService(context.getServiceReference(ThreadIO.class));
    Conversation conversation = new Conversation(session, systemStreams, line, call);
    session.put("help", new HelpCommand());
    try (Terminal terminal = interactive ? TerminalPrompt.systemTerminal() : dumbTerminal(call)) {
      session.put(".terminal", terminal);
      terminal.handle(Terminal.Signal.INT, signal -> conversation.interrupt());
      if (interactive) {
        typing =
            new TerminalPrompt(terminal, session, new Completion(session, this::shell, context));
      }
      Prompt prompt =
          typing != null
              ? typing
              : new Programs(new InputStreamReader(new FileInputStream(FileDescriptor.in), UTF_8));
      // A read of standard input cannot be interrupted, so it is left to a thread that can be left.
      Thread reader = new Thread(() -> converse(prompt, conversation, line, call), "console");
      reader.setDaemon(true);
      reader.start();
      CompletableFuture.anyOf(ended, interrupted).join();
      conversation.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return interrupted.isDone() ? Reply.INTERRUPTED : conversation.status();
  }

  private void converse(Prompt prompt, Conversation conversation, CommandLine line, Call call) {
    try {
      if (line.script().isEmpty()) {
        answerEach(prompt, conversation, call);
      } else {
        conversation.runScript(line.script());
      }
      ended.complete(null);
    } catch (IOException | RuntimeException | Error failure) {
      ended.completeExceptionally(failure);
    }
  }

  private void answerEach(Prompt prompt, Conversation conversation, Call call) throws IOException {
    for (Optional<String> program = prompt.next(); program.isPresent(); program = prompt.next()) {
      // What such a line is about to change is not worth a warning.
      if (!LifeCycleCommand.isCalledBy(program.get())) {
        shell().ifPresent(running -> running.warn(call));
      }
      if (!conversation.run(program.get())) {
        break;
      } else if (prompt instanceof TerminalPrompt) {
        conversation.forgive();
      }
    }
  }

  private Optional<Shell> shell() {
    return Optional.ofNullable(shell);
  }

  /** What Gogo's own commands draw on when the input is a pipe or a script. */
  private static Terminal dumbTerminal(Call call) throws IOException {
    Terminal terminal =
        new DumbTerminal(
            Scope.NAME, Terminal.TYPE_DUMB, InputStream.nullInputStream(), call.out(), UTF_8);
    terminal.setSize(new Size(80, 24));
    return terminal;
  }

  private Call aboveThePrompt(Call call) {
    UnaryOperator<OutputStream> above =
        stream ->
            new AbovePrompt(
                stream,
                call.charset(),
                () -> Optional.ofNullable(typing).map(TerminalPrompt::reader));
    return call.withStreams(
        above.apply(call.out()), call.terminal() ? above.apply(call.err()) : call.err());
  }

  private void offerGogoCommands() {
    context.registerService(Converter.class, new Converters(context), null);
    offer(new Builtin(), "format getopt new set tac type jobs fg bg");
    offer(new Procedural(), "each if not throw try until while break continue");
    offer(new Posix(processor), "cat cd clear date echo grep head less ls pwd sleep sort tail wc");
  }

  private void offer(Object commands, String names) {
    Scope.register(context, commands, "gogo", names.split(" "));
  }
}
