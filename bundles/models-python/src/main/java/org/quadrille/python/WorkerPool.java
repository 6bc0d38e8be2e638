package org.quadrille.python;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.result.Data;
import org.quadrille.formats.text.TextFiles;
import org.quadrille.models.process.ProcessTrees;
import org.quadrille.models.process.Processes;

/**
 * The workers of one model. One is started whenever none is idle, so there are as many as runs at
 * once.
 */
final class WorkerPool implements AutoCloseable {
  /**
   * Reads the worker's source from the first message, so that no file is needed, and lets no file
   * of the user's stand in for a module of the standard library.
   */
  private static final String BOOTSTRAP =
      "import sys;sys.path[:]=filter(None,sys.path);import os,json;f=os.fdopen(os.dup(0),'rb');s=json.loads(f.readline());"
          + "g={'__name__':'quadrille_worker'};exec(compile(s['source'],'<quadrille>','exec'),g);g['serve'](s,f)";

  private final ModelRequest request;
  private final Optional<Path> interpreter;
  private final Data setup;
  private final ProcessTrees trees = new ProcessTrees();
  private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();
  private final Set<Path> modules = ConcurrentHashMap.newKeySet();
  private final Set<String> digests = ConcurrentHashMap.newKeySet();

  /** A name only: the worker that needs the folder makes it. */
  private final Path scratch =
      Path.of(System.getProperty("java.io.tmpdir"), "quadrille-python-" + UUID.randomUUID());

  /**
   * Workers that are yet to be started.
   *
   * @param interpreter empty if the {@link Caller} is the worker
   * @param setup the first message to each
   */
  WorkerPool(ModelRequest request, Optional<Path> interpreter, Data setup) {
    this.request = request;
    this.interpreter = interpreter;
    this.setup = setup;
  }

  /** The text of a script in this bundle. */
  static String script(String name) {
    return TextFiles.resource(WorkerPool.class, name);
  }

  /**
   * Starts the first worker, and gives what it says of the function.
   *
   * @throws InvalidStudyException when it cannot load the function
   */
  Data check() {
    try {
      Data ready = startOne();
      if (ready.has(Worker.ERROR)) {
        throw new InvalidStudyException(
            List.of("model", ready.has("key") ? ready.text("key") : PythonOptions.PYTHON.name()),
            ready.text(Worker.ERROR));
      }
      return ready;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StudyCancelledException();
    }
  }

  /** Lets some worker answer. The time to start one does not count towards the timeout. */
  Data ask(Data message, Optional<Duration> timeout) throws InterruptedException {
    Worker worker = idle.pollFirst();
    for (; worker == null; worker = idle.pollFirst()) {
      Data ready = startOne();
      if (ready.has(Worker.ERROR)) {
        throw new StudyFailedException(
            "a further Python worker could not start: "
                + ready.text(Worker.ERROR)
                + "\n  Fix that or lower `parallel`, and the same command resumes.");
      }
    }
    return exchange(worker, message, timeout);
  }

  /** The user's modules that any worker has imported; it grows as they import more. */
  Set<Path> modules() {
    return modules;
  }

  /** Whether two workers have loaded different code. Until then, an edit has reached no run. */
  boolean differ() {
    return digests.size() > 1;
  }

  void noteModules(Data reply) {
    if (reply.has("digest")) {
      digests.add(reply.text("digest"));
    }
    if (reply.has("modules")) {
      reply.texts("modules").forEach(file -> modules.add(Path.of(file).normalize()));
    }
  }

  /** The command of a worker, which takes {@link #setup} on its standard input. */
  List<String> command() {
    return List.of(interpreter.orElseThrow().toString(), "-u", "-c", BOOTSTRAP);
  }

  /** The first message to a worker that may leave files in a folder. */
  Data setup(Path folder) {
    return setup.with("scratch", folder.toString()).with("source", script("_worker.py"));
  }

  /** Ends the workers that are idle. */
  void dismiss() {
    idle.stream()
        .filter(WorkerProcess.class::isInstance)
        .forEach(worker -> ((WorkerProcess) worker).dismiss());
    for (Worker worker = idle.poll(); worker != null; worker = idle.poll()) {
      worker.close();
    }
  }

  @Override
  public synchronized void close() {
    dismiss();
    trees.close();
    Processes.discardFolder(scratch);
  }

  private Data startOne() throws InterruptedException {
    if (interpreter.isEmpty()) {
      return exchange(new Caller(setup.text("function")), setup, Optional.empty());
    }
    // From the study's folder, where a manager of Python versions looks for its settings.
    ProcessBuilder builder =
        new ProcessBuilder(command()).directory(new File(setup.text("directory")));
    try {
      Data first = setup(scratch.toAbsolutePath());
      return exchange(
          WorkerProcess.start(trees, builder, request.settings().cancelled()),
          first,
          Optional.empty());
    } catch (IOException e) {
      return Data.EMPTY.with(Worker.ERROR, "Python could not be started: " + e.getMessage());
    }
  }

  private Data exchange(Worker worker, Data message, Optional<Duration> timeout)
      throws InterruptedException {
    boolean kept = false;
    try {
      Data reply = worker.ask(message, timeout);
      noteModules(reply);
      if (reply.has("stop")) {
        throw new StudyFailedException(reply.text("stop"));
      }
      kept = !reply.has(Worker.ERROR) || worker.outlivesErrors();
      return reply;
    } finally {
      if (kept) {
        idle.addFirst(worker);
      } else {
        worker.close();
      }
    }
  }
}
