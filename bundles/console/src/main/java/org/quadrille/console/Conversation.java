package org.quadrille.console;

import java.io.EOFException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Job;
import org.apache.felix.service.command.Process;
import org.apache.felix.service.threadio.ThreadIO;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.cli.Call;
import org.quadrille.cli.Reply;
import org.quadrille.formats.text.TextFiles;
import org.quadrille.runtime.Diagnosis;
import org.quadrille.shell.CommandLine;
import org.quadrille.shell.Shell;

/** One sitting at the console: it runs programs, shows their values and remembers a failure. */
final class Conversation {
  /** Where the scope's commands find it in the session. */
  static final String VARIABLE = ".quadrille";

  /** How Gogo begins to tell of a method that is called on an unset variable. */
  private static final String NO_VALUE = "Command name evaluates to null: ";

  /** A larger file is no script, but a table that was named by mistake. */
  private static final int SCRIPT_MEGABYTES = 10;

  private final CommandSession session;
  private final ThreadIO systemStreams;
  private final CommandLine flags;
  private final Call surroundings;
  private final PrintStream out;
  private final PrintStream err;
  private final AtomicInteger interruptions = new AtomicInteger();
  private final AtomicInteger studies = new AtomicInteger();

  /** Those that are running, so that none calls itself without end. */
  private final Set<Path> scripts = ConcurrentHashMap.newKeySet();

  /** Commands share it, so that whoever takes it alone knows that their runs are stored. */
  private final ReadWriteLock working = new ReentrantReadWriteLock();

  private volatile @Nullable Object shown;
  private volatile int status;
  private volatile boolean closed;

  Conversation(
      CommandSession session, ThreadIO systemStreams, CommandLine flags, Call surroundings) {
    this.systemStreams = systemStreams;
    this.session = session;
    this.flags = flags;
    this.surroundings = surroundings;
    this.out = new PrintStream(surroundings.out(), true, surroundings.charset());
    this.err = new PrintStream(surroundings.err(), true, surroundings.charset());
    session.put(VARIABLE, this);
    session.put("exit", (Function) (ignored, arguments) -> exit(arguments));
    session.put("quit", session.get("exit"));
    session.put(
        "source", (Function) (ignored, words) -> source(words, Process.Utils.current().out()));
    LifeCycleCommand.NAMES.forEach(name -> session.put(name, new LifeCycleCommand(name)));
  }

  /** Runs a program, and gives false if it was the last. */
  boolean run(CharSequence program) {
    keepFirstFailure(attempt("", () -> execute(program, out)));
    return !closed;
  }

  /** Runs a script, whose file is the first of some words and whose arguments are the others. */
  void runScript(List<String> words) {
    keepFirstFailure(attempt("", () -> source(words, out)));
  }

  /** It stops at the first failure, since its later lines may rest on that one. */
  private @Nullable Object source(List<?> words, PrintStream to) throws IOException {
    if (words.isEmpty()) {
      throw new IllegalArgumentException("`source` takes a script's file, and then its arguments");
    }
    Path file = session.currentDir().resolve(String.valueOf(words.get(0))).normalize();
    String text = TextFiles.read(file, SCRIPT_MEGABYTES, "a script");
    if (!scripts.add(file)) {
      throw new IllegalArgumentException(words.get(0) + " is running already");
    }
    Object outer = session.put("args", new ArrayList<>(words.subList(1, words.size())));
    try {
      Programs programs = new Programs(new StringReader(text));
      for (Optional<String> next = programs.next(); next.isPresent(); next = programs.next()) {
        String program = next.get();
        int failure =
            attempt(words.get(0) + ":" + programs.line() + ": ", () -> execute(program, to));
        if (failure != 0 || closed) {
          throw new Exit(failure, false);
        }
      }
      return null;
    } finally {
      session.put("args", outer);
      scripts.remove(file);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable Object execute(CharSequence program, PrintStream to) throws Exception {
    try {
      Object value = session.execute(program);
      if (Job.Utils.current() == null) {
        awaitForeground();
      }
      session.put("_", value);
      if (value != null && value != shown) {
        String text = session.format(value, Converter.INSPECT).toString().stripTrailing();
        text.lines().forEach(to::println);
      }
      return value;
    } finally {
      shown = null;
    }
  }

  /**
   * Does some work, tells of its failure, and gives its status.
   *
   * @param place the script's file and line for a message, or nothing
   */
  private int attempt(String place, Callable<@Nullable Object> work) {
    try {
      work.call();
      return 0;
    } catch (Exit exit) {
      if (exit.closesTheConsole) {
        status = exit.status;
        closed = true;
      }
      return place.isEmpty() ? exit.status : fail(exit.status, place + "the script stops here");
    } catch (CommandNotFoundException unknown) {
      return fail(
          Reply.INVALID,
          place + "unknown command `" + unknown.getCommand() + "`; `help` lists the commands");
    } catch (SyntaxError
        | EOFException
        | IllegalArgumentException
        | InvalidStudyException mistake) {
      return fail(Reply.INVALID, place + WrongCall.explained(String.valueOf(mistake.getMessage())));
    } catch (Exception failure) {
      String message = String.valueOf(failure.getMessage());
      if (message.startsWith(NO_VALUE)) {
        return fail(Reply.INVALID, place + "`" + message.replace(NO_VALUE, "") + "` has no value");
      }
      session.put("exception", failure);
      return fail(Reply.FAILED, place + Diagnosis.cause(failure));
    }
  }

  /** Carries out a command of the scope, on Gogo's thread. */
  Reply carryOut(Shell shell, List<String> words, Process process, Call call) {
    List<String> all = new ArrayList<>(words);
    if (CommandLine.of(words).threads().isEmpty()) {
      flags.threads().ifPresent(count -> all.add(1, "--threads=" + count));
    }
    if (flags.rest().contains("--verbose") && !words.contains("--verbose")) {
      all.add(1, "--verbose");
    }
    int before = interruptions.get();
    working.readLock().lock();
    try {
      studies.incrementAndGet();
      // What a plug-in prints is no part of the answer, here as on the command line.
      systemStreams.setStreams(process.in(), err, err);
      // A progress bar from the background would draw over what is typed.
      boolean drawsProgress = surroundings.terminal() && !isInBackground(process.job());
      Reply reply =
          shell.execute(
              all,
              call.withTerminal(surroundings.charset(), drawsProgress)
                  .withWidth(surroundings.width())
                  .withCancellation(() -> closed || interruptions.get() != before));
      shown = reply.value();
      return reply;
    } finally {
      systemStreams.close();
      studies.decrementAndGet();
      working.readLock().unlock();
    }
  }

  /** Ctrl-C. A study is asked to end, since an interrupted thread could not tell what it kept. */
  void interrupt() {
    interruptions.incrementAndGet();
    Job job = session.foregroundJob();
    if (job != null && studies.get() == 0) {
      job.interrupt();
    }
  }

  /** Cancels the studies that still run, in the background too, and waits for them. */
  @SuppressWarnings("LockNotBeforeTry") // Nothing is done with the lock; getting it is the wait.
  void close() {
    closed = true;
    working.writeLock().lock();
    working.writeLock().unlock();
  }

  /** That of the first failure, or the one given to {@code exit}. */
  int status() {
    return status;
  }

  /** A person has seen the failure, so it need not show in the exit status. */
  void forgive() {
    status = 0;
  }

  /** {@code fg} only marks a job, and Gogo refuses every command until that has ended. */
  private void awaitForeground() throws InterruptedException {
    Job job = session.foregroundJob();
    if (job != null) {
      synchronized (job) {
        while (job.status() == Job.Status.Foreground) {
          job.wait();
        }
      }
    }
  }

  private static boolean isInBackground(@Nullable Job job) {
    return job != null && (job.status() == Job.Status.Background || isInBackground(job.parent()));
  }

  private int fail(int failure, String message) {
    if (!closed) {
      err.println("error: " + message);
    }
    return failure;
  }

  private void keepFirstFailure(int failure) {
    if (!closed && status == 0) {
      status = failure;
    }
  }

  private Object exit(List<Object> arguments) {
    String given = arguments.isEmpty() ? String.valueOf(status) : String.valueOf(arguments.get(0));
    if (!given.matches("[0-9]{1,3}")) {
      throw new IllegalArgumentException("`exit` takes a status, not `" + given + "`");
    }
    throw new Exit(Integer.parseInt(given), true);
  }
}
