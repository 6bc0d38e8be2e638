package org.quadrille.models.umbridge;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.models.DerivedColumns;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.SimulatorOptions;

/** A model on an UM-Bridge server: one request for each run. */
final class UmBridgeModel extends DerivedColumns {
  /** The pauses, in milliseconds, before each look at a server that has dropped a request. */
  private static final List<Integer> PAUSES = List.of(100, 400, 1500, 4000);

  /** The statuses with which a server or its proxy says "not now". */
  private static final Set<Integer> BUSY = Set.of(429, 502, 503, 504);

  private static final Duration LOOK = Duration.ofMillis(20);

  /**
   * With a timeout, requests that may have to queue are sent this far apart, so that their order is
   * known.
   */
  private static final Duration GAP = Duration.ofMillis(20);

  private final List<Input> inputs;
  private final Optional<Backlog> backlog;
  private final Server server;
  private final Signature signature;

  UmBridgeModel(ModelRequest request, Server server, Signature signature) {
    super(request, signature.quantities(), new Fingerprint("umbridge", request));
    this.server = server;
    this.signature = signature;
    inputs = request.study().inputs();
    backlog = policy().timeout().map(Backlog::new);
    Fingerprint content = content();
    content.add(server.url().toString());
    content.add(Messages.write(signature.model()));
    content.add(Arrays.toString(signature.inputSizes()) + Arrays.toString(signature.outputSizes()));
    // Where the server gets a category's position, the order of the names is part of the model.
    Arrays.stream(signature.places())
        .forEach(i -> inputs.get(i).categories().forEach(content::add));
    content.watchSources(List.of(), Optional.empty());
  }

  @Override
  public RunResult run(Run run) throws InterruptedException {
    Data message = signature.message(inputs, run.inputs());
    try {
      if (backlog.isPresent()) {
        return runInTime(message, backlog.get());
      }
      return result(
          Server.await(server.send("Evaluate", message), Duration.ofMillis(Long.MAX_VALUE))
              .orElseThrow());
    } catch (IOException e) {
      return onceBack(RunResult.failed("the request failed: " + e.getMessage()));
    }
  }

  @Override
  public void close() {
    server.close();
  }

  /** A request that times out stays open, since its end tells when the server is free again. */
  private RunResult runInTime(Data message, Backlog queue)
      throws IOException, InterruptedException {
    Backlog.Ticket ticket;
    Future<Server.Reply> pending;
    synchronized (this) {
      long gap = GAP.toNanos() * 10 / Math.max(10, policy().parallel());
      while (queue.isSending(System.nanoTime(), gap)) {
        LockSupport.parkNanos(gap / 100);
      }
      ticket = queue.sent(System.nanoTime());
      pending =
          server
              .send("Evaluate", message)
              .whenComplete(
                  (reply, failure) ->
                      queue.ended(
                          ticket, reply != null && reply.error().isEmpty(), System.nanoTime()));
    }
    while (true) {
      Optional<Server.Reply> reply = Server.await(pending, LOOK);
      Backlog.Verdict verdict = queue.judge(ticket, System.nanoTime());
      if (reply.isPresent()) {
        return result(reply.get());
      } else if (verdict == Backlog.Verdict.TIMED_OUT) {
        return RunResult.failed(SimulatorOptions.timedOut(policy().timeout().orElseThrow()));
      } else if (verdict == Backlog.Verdict.GIVEN_UP) {
        return RunResult.failed(
                "the server has long answered nothing, and may be stuck in a run that timed out; restart it")
            .unrepeatable();
      }
    }
  }

  private RunResult result(Server.Reply reply) throws InterruptedException {
    if (reply.error().isEmpty()) {
      return content().watched().vouchFor(values(reply.body()));
    }
    RunResult failed = RunResult.failed("the server answered " + reply.error());
    return BUSY.contains(reply.status()) ? onceBack(failed) : failed;
  }

  private RunResult values(Data reply) {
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
        why =
            Server.await(server.send("Info", null), Server.PATIENCE)
                .map(Server.Reply::error)
                .orElse("it did not reply in time");
      } catch (IOException e) {
        why = String.valueOf(e.getMessage());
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
