package org.quadrille.models.umbridge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.model.Sources;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.models.DerivedColumns;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.SimulatorOptions;
import org.quadrille.models.WatchedFiles;

/** A model on an UM-Bridge server: one request for each run. */
final class UmBridgeModel extends DerivedColumns {
  /** The pauses, in milliseconds, before each look at a server that has dropped a request. */
  private static final List<Integer> PAUSES = List.of(100, 400, 1500, 4000);

  /** The statuses with which a server or its proxy says "not now". */
  private static final Set<Integer> BUSY = Set.of(429, 502, 503, 504);

  private final Server server;
  private final Signature signature;
  private final WatchedFiles watched;
  private final String fingerprint;
  private final Sources sources;

  UmBridgeModel(ModelRequest request, Server server, Signature signature) {
    super(request, signature.quantities());
    this.server = server;
    this.signature = signature;
    Fingerprint content = new Fingerprint("umbridge", request);
    watched = content.watched();
    content.add(server.url().toString());
    content.add(Messages.write(signature.model()));
    content.add(Arrays.toString(signature.inputSizes()) + Arrays.toString(signature.outputSizes()));
    fingerprint = content.finish();
    sources = content.sources(List.of());
  }

  @Override
  public Optional<Sources> sources() {
    return Optional.of(sources);
  }

  @Override
  public String fingerprint() {
    return fingerprint;
  }

  @Override
  public RunResult run(Run run) throws InterruptedException {
    List<double[]> vectors = new ArrayList<>();
    int start = 0;
    for (int size : signature.inputSizes()) {
      vectors.add(Arrays.copyOfRange(run.inputs(), start, start + size));
      start += size;
    }
    try {
      Server.Reply reply =
          server.send("Evaluate", signature.model().with("input", vectors), policy().timeout());
      if (reply.error().isEmpty()) {
        return watched.vouchFor(result(reply.body()));
      }
      RunResult failed = RunResult.failed("the server answered " + reply.error());
      return BUSY.contains(reply.status()) ? onceBack(failed) : failed;
    } catch (TimeoutException e) {
      return RunResult.failed(SimulatorOptions.timedOut(policy().timeout().orElseThrow()));
    } catch (IOException e) {
      return onceBack(RunResult.failed("the request failed: " + e.getMessage()));
    }
  }

  @Override
  public List<Warning> warnings() {
    return watched.warnings();
  }

  @Override
  public void close() {
    server.close();
  }

  private RunResult result(Data reply) {
    double[][] vectors;
    try {
      vectors = reply.matrix("output");
    } catch (InvalidStudyException e) {
      return RunResult.failed("in the server's reply, " + e.getMessage());
    }
    int[] sizes = Arrays.stream(vectors).mapToInt(vector -> vector.length).toArray();
    if (!Arrays.equals(sizes, signature.outputSizes())) {
      return RunResult.failed(
          "the server gave vectors of "
              + Arrays.toString(sizes)
              + " numbers, not "
              + Arrays.toString(signature.outputSizes()));
    }
    return RunResult.of(Arrays.stream(vectors).flatMapToDouble(Arrays::stream).toArray());
  }

  /** Waits for the server, so that an outage does not fail run after run. */
  private RunResult onceBack(RunResult failed) throws InterruptedException {
    String why = "";
    for (int pause : PAUSES) {
      Thread.sleep(pause);
      try {
        why = server.send("Info", null, Optional.of(Server.PATIENCE)).error();
      } catch (IOException | TimeoutException e) {
        why = Objects.requireNonNullElse(e.getMessage(), "it did not reply in time");
      }
      if (why.isEmpty()) {
        return failed.unrepeatable();
      }
    }
    throw new StudyFailedException(
        "the server at "
            + server.url()
            + " no longer answers: "
            + why
            + "; start it again, and the same command resumes");
  }
}
