package org.quadrille.python;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.model.Sources;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.json.Json;
import org.quadrille.models.DerivedColumns;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.WatchedFiles;
import org.quadrille.models.process.Processes;
import org.quadrille.models.process.Tail;

/** A function that {@link WorkerPool} call. On a cluster, each run gets a worker of its own. */
final class PythonModel extends DerivedColumns implements ExternalProgram {
  private final WorkerPool workers;
  private final Lengths lengths;
  private final Fingerprint content;
  private final WatchedFiles watched;
  private final String fingerprint;
  private final Optional<Sources> sources;
  private final boolean takesSeed;
  private final int blockSize;

  private PythonModel(
      ModelRequest request,
      WorkerPool workers,
      Lengths lengths,
      Fingerprint content,
      String fingerprint,
      Optional<Sources> sources,
      Data ready) {
    super(request, lengths.quantities());
    this.workers = workers;
    this.lengths = lengths;
    this.content = content;
    this.watched = content.watched();
    this.fingerprint = fingerprint;
    this.sources = sources;
    this.takesSeed = ready.has("seed");
    this.blockSize = ready.has("block") ? ready.integer("block") : 1;
  }

  /**
   * Loads the function in a first worker.
   *
   * @param content all of the fingerprint but what is read
   */
  static PythonModel open(
      ModelRequest request,
      WorkerPool workers,
      List<String> readings,
      Fingerprint content,
      Optional<Sources> sources) {
    try {
      Data ready = workers.check();
      if (request.study().executor().filter(type -> !type.id().equals("local")).isPresent()) {
        workers.dismiss();
      }
      Map<String, Integer> stated = PythonOptions.lengths(request.options());
      if (ready.has("lengths")) {
        Data given = ready.table("lengths");
        given.asMap().keySet().forEach(name -> stated.put(name, given.integer(name)));
      }
      readings.forEach(content::add);
      if (ready.has("revision")) {
        content.add(ready.text("revision"));
      }
      String declared = content.finish();
      Lengths lengths =
          Lengths.of(
              request, readings, stated, declared + ready.asMap().getOrDefault("digest", ""));
      String shapes =
          lengths.quantities().stream()
              .map(each -> Integer.toString(each.size()))
              .collect(Collectors.joining(" ", " ", ""));
      return new PythonModel(request, workers, lengths, content, declared + shapes, sources, ready);
    } catch (RuntimeException e) {
      workers.close();
      throw e;
    }
  }

  @Override
  public String fingerprint() {
    return fingerprint;
  }

  @Override
  public Optional<Sources> sources() {
    return sources;
  }

  @Override
  public List<String> edited() {
    return content.edited(workers.differ());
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
      throw new StudyFailedException(
          "cannot write in "
              + run.folder()
              + ": "
              + e.getMessage()
              + "; once that is fixed, the same command resumes",
          e);
    }
    return workers.command();
  }

  @Override
  public RunResult collect(Run run, String failure) {
    try (Tail printed = new Tail(open(run, STDERR));
        BufferedReader lines =
            new BufferedReader(new InputStreamReader(open(run, STDOUT), StandardCharsets.UTF_8))) {
      List<Data> replies =
          lines
              .lines()
              .filter(line -> failure.isEmpty() && line.startsWith(WorkerProcess.MARK))
              .map(line -> Json.read(line.substring(WorkerProcess.MARK.length())))
              .toList();
      replies.forEach(workers::noteModules);
      if (replies.size() == 2) {
        return result(replies.get(1));
      } else if (replies.size() == 1 && replies.get(0).has(Worker.ERROR)) {
        // The function loaded here, so the fault is the node's.
        return result(replies.get(0)).unrepeatable();
      }
      printed.transferTo(OutputStream.nullOutputStream());
      return RunResult.failed(
          (failure.isEmpty() ? "Python ended without a result" : failure)
              + Tail.lastLines(printed.bytes()));
    } catch (IOException e) {
      throw new StudyFailedException("cannot read the output in " + run.folder() + ": " + e, e);
    }
  }

  @Override
  public void release(Run run, RunResult result) {
    try {
      if (result.succeeded()) {
        Processes.deleteFolder(run.folder());
      }
    } catch (IOException e) {
      // A folder that stays only takes up room; the run itself is safe.
      return;
    }
  }

  @Override
  public List<Warning> warnings() {
    return watched.warnings();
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
    boolean accident = reply.asMap().get(Worker.ACCIDENT) instanceof Boolean flag && flag;
    return watched.vouchFor(new RunResult(new double[0], reply.text(Worker.ERROR), !accident));
  }

  private List<RunResult> results(Data reply) {
    return reply.tables("runs").stream()
        .map(run -> watched.vouchFor(lengths.result(run.matrix("values"))))
        .toList();
  }

  private static InputStream open(Run run, String name) throws IOException {
    Path file = run.folder().resolve(name);
    return Files.exists(file) ? Files.newInputStream(file) : InputStream.nullInputStream();
  }
}
