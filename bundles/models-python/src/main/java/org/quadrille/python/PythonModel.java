package org.quadrille.python;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.result.Data;
import org.quadrille.formats.json.Json;
import org.quadrille.models.DerivedColumns;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.process.Processes;
import org.quadrille.models.process.Tail;

/** A function that {@link WorkerPool} call. On a cluster, each run gets a worker of its own. */
final class PythonModel extends DerivedColumns implements ExternalProgram {
  private final WorkerPool workers;
  private final Lengths lengths;
  private final boolean takesSeed;
  private final int blockSize;

  private PythonModel(
      ModelRequest request, WorkerPool workers, Lengths lengths, Fingerprint content, Data ready) {
    super(request, lengths.quantities(), content);
    this.workers = workers;
    this.lengths = lengths;
    this.takesSeed = ready.has("seed");
    this.blockSize = ready.has("block") ? ready.integer("block") : 1;
  }

  /**
   * Loads the function in a first worker.
   *
   * @param content all of the fingerprint but what is read
   */
  static PythonModel open(
      ModelRequest request, WorkerPool workers, List<String> readings, Fingerprint content) {
    try {
      Data ready = workers.check();
      if (request.study().executor().filter(type -> !type.id().equals("local")).isPresent()) {
        workers.dismiss();
      }
      Map<String, Integer> stated = PythonOptions.lengths(request.options());
      ready.numbersByName("lengths").forEach((name, length) -> stated.put(name, length.intValue()));
      readings.forEach(content::add);
      if (ready.has("revision")) {
        content.add(ready.text("revision"));
      }
      String identity = content.finish() + ready.asMap().getOrDefault("digest", "");
      Lengths lengths = Lengths.of(request, readings, stated, identity);
      return new PythonModel(request, workers, lengths, content, ready);
    } catch (RuntimeException e) {
      workers.close();
      throw e;
    }
  }

  @Override
  public String fingerprint() {
    return lengths.quantities().stream()
        .map(each -> Integer.toString(each.size()))
        .collect(Collectors.joining(" ", super.fingerprint() + " ", ""));
  }

  @Override
  public List<String> edited() {
    return content().edited(workers.differ());
  }

  @Override
  public String variant(Run run) {
    return takesSeed ? "seed " + run.seed() : "";
  }

  @Override
  public RunResult run(Run run) throws InterruptedException {
    return result(workers.ask(message(List.of(run)), policy().timeout()));
  }

  @Override
  public int blockSize() {
    return blockSize;
  }

  @Override
  public Optional<List<RunResult>> runBlock(List<Run> runs) throws InterruptedException {
    Data reply = workers.ask(message(runs), policy().timeout());
    return reply.has(Worker.ERROR) ? Optional.empty() : Optional.of(results(reply));
  }

  @Override
  public List<String> prepare(Run run) {
    try {
      Processes.deleteFolder(run.folder());
      Files.createDirectories(run.folder());
      Files.write(
          run.folder().resolve(STDIN),
          List.of(
              Json.write(workers.setup(run.folder().resolve("scratch"))),
              Json.write(message(List.of(run)))));
    } catch (IOException e) {
      throw Processes.cannot("write", run, e);
    }
    return workers.command();
  }

  @Override
  public RunResult collect(Run run, String failure) {
    try (Tail stdout = Tail.of(run.folder().resolve(STDOUT))) {
      List<Data> replies = new ArrayList<>();
      if (failure.isEmpty()) {
        WorkerProcess.readReplies(stdout, reply -> replies.add(Json.read(reply)));
      }
      replies.forEach(workers::noteModules);
      if (replies.size() == 2) {
        return result(replies.get(1));
      } else if (replies.size() == 1 && replies.get(0).has(Worker.ERROR)) {
        // The function loaded here, so the fault is the node's.
        return result(replies.get(0)).unrepeatable();
      }
      String printed = Tail.of(run.folder().resolve(STDERR)).drained().lastLines();
      return RunResult.failed(
          (failure.isEmpty() ? "Python ended without a result" : failure) + printed);
    } catch (IOException | UncheckedIOException e) {
      throw Processes.cannot("read", run, e);
    }
  }

  @Override
  public void release(Run run, RunResult result) {
    if (result.succeeded()) {
      Processes.discardFolder(run.folder());
    }
  }

  @Override
  public void close() {
    workers.close();
  }

  private static Data message(List<Run> runs) {
    return Data.EMPTY
        .with("points", runs.stream().map(Run::inputs).toList())
        .with("seeds", runs.stream().map(Run::seed).toList());
  }

  private RunResult result(Data reply) {
    if (!reply.has(Worker.ERROR)) {
      return results(reply).get(0);
    }
    boolean accident = Boolean.TRUE.equals(reply.asMap().get(Worker.ACCIDENT));
    RunResult failed = new RunResult(new double[0], reply.text(Worker.ERROR), !accident);
    return content().watched().vouchFor(failed);
  }

  private List<RunResult> results(Data reply) {
    return reply.tables("runs").stream()
        .map(run -> content().watched().vouchFor(lengths.result(run.matrix("values"))))
        .toList();
  }
}
