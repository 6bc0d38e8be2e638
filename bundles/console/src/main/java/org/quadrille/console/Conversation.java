package org.quadrille.console;

import java.io.EOFException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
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
import org.quadrille.cli.Call;
import org.quadrille.cli.Reply;
import org.quadrille.runtime.Diagnosis;
import org.quadrille.shell.CommandLine;
import org.quadrille.shell.Shell;

/** One sitting at the console: it runs programs, shows their values and remembers a failure. */
final class Conversation {
  /** Where the scope's commands find it in the session. */
  static final String VARIABLE = ".quadrille";

  private static final int WRONG_CALL = 2;
  private static final int UNFINISHED = 3;

  private final CommandSession session;
  private final ThreadIO systemStreams;
  private final CommandLine flags;
  private final Call surroundings;
  private final PrintStream out;
  private final PrintStream err;
  private final AtomicInteger interruptions = new AtomicInteger();
  private final AtomicInteger studies = new AtomicInteger();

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

    LifeCycleCommand.NAMES.forEach(name -> session.put(name, new LifeCycleCommand(name)));
  }

  /** Runs a program, and gives false if it was the last. */
  @SuppressWarnings("ReferenceEquality")
  boolean run(CharSequence program) {
    try {
      Object value = session.execute(program);
      awaitForeground();
      session.put("_", value);
      if (value != null && value != shown) {
        String text = session.format(value, Converter.INSPECT).toString().stripTrailing();
        text.lines().forEach(out::println);
      }
    } catch (Exit exit) {
      closed |= exit.closesTheConsole();
      status = exit.closesTheConsole() || status == 0 ? exit.status() : status;
    } catch (CommandNotFoundException unknown) {
      fail(WRONG_CALL, "unknown command `" + unknown.getCommand() + "`; `help` lists the commands");
    } catch (SyntaxError | EOFException | IllegalArgumentException mistake) {
      fail(WRONG_CALL, String.valueOf(mistake.getMessage()));
    } catch (Exception failure) {
      session.put("exception", failure);
      fail(UNFINISHED, Diagnosis.cause(failure));
    } finally {
      shown = null;
    }
    return !closed;
  }

  /** Carries out a command of the scope, on Gogo's thread. */
  Reply carryOut(Shell shell, List<String> words, Process process, Call call) {
    List<String> all = new ArrayList<>(words);
    if (CommandLine.of(words).threads().isEmpty()) {
      flags.threads().ifPresent(count -> all.add(1, "--threads=" + count));
    }
    if (!words.contains("--verbose")) {
      all.addAll(1, flags.rest().stream().distinct().toList());
    }
    int before = interruptions.get();
    working.readLock().lock();
    try {
      studies.incrementAndGet();
      // What a plug-in prints is no part of the answer, here as on the command line.
      systemStreams.setStreams(process.in(), err, err);
      Reply reply =
          shell.execute(
              all,
              call.withCharset(surroundings.charset())
                  // A progress bar from the background would draw over what is typed.
                  .withTerminal(surroundings.terminal() && !isInBackground(process.job()))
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

  private void fail(int failure, String message) {
    if (!closed) {
      err.println("error: " + message);
      status = status == 0 ? failure : status;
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
