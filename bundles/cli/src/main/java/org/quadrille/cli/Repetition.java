package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Progress;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;

/**
 * One study under seed after seed, with a line of JSON for each, in the seeds' order. A simulator's
 * runs are stored seed by seed, so that no adaptive method adopts those of another seed.
 */
final class Repetition {
  /**
   * A study of more numbers than this keeps all threads busy alone, and may need all the memory.
   */
  private static final double LARGE = 1e7;

  /** The console keeps the results, unless they hold more estimates than this. */
  private static final long MOST_KEPT = 200_000;

  private final Session session;
  private final Study study;
  private final int count;
  private final Path stores;
  private final List<Result> kept = new ArrayList<>();
  private long estimates;

  Repetition(Session session, Study study, int count, Path out) {
    if (count < 1) {
      throw new InvalidStudyException("`--repeat` must be at least 1, not " + count);
    }
    if (study.seed().orElse(0) > Long.MAX_VALUE - (count - 1)) {
      throw new InvalidStudyException(
          "the last seed would be past 2^63 - 1; start from a smaller `--seed`");
    }
    this.session = session;
    this.study = study;
    this.count = count;
    this.stores = out.resolve("repeat");
  }

  /** Runs all seeds, and gives their results; none if they are too many to keep. */
  List<Result> run() throws IOException {
    RunSettings settings = session.settings();
    long first;
    int lanes;
    try (Plan plan = session.quadrille().plan(study, settings.withDirectory(stores))) {
      first = study.seed().orElse(earlierSeed().orElse(plan.study().seed().orElseThrow()));
      session.setResumable(plan.storesRuns());
      double numbers = (double) plan.runs() * (study.inputs().size() + plan.outputs().size());
      lanes = plan.isCheap() && numbers <= LARGE ? Math.min(count, settings.threads()) : 1;
    }
    if (lanes > 1) {
      sideBySide(first, lanes, settings);
    } else {
      for (int i = 0; i < count; i++) {
        emit(runSeed(first + i, settings));
      }
    }
    return List.copyOf(kept);
  }

  private void sideBySide(long first, int lanes, RunSettings settings) throws IOException {
    AtomicBoolean over = new AtomicBoolean();
    RunSettings lane =
        RunSettings.defaults()
            .withThreads(settings.threads() / lanes)
            .withCancellation(() -> over.get() || settings.cancelled().getAsBoolean());
    ExecutorService pool =
        Executors.newFixedThreadPool(lanes, task -> new Thread(task, "quadrille-repeat"));
    Deque<Future<Answer>> pending = new ArrayDeque<>();
    try {
      for (int done = 0; done < count; done++) {
        while (pending.size() < Math.min(4L * lanes, count - done)) {
          long seed = first + done + pending.size();
          pending.add(pool.submit(() -> runSeed(seed, lane)));
        }
        settings.progress().accept(new Progress("seeds", done, count));
        emit(await(pending.remove()));
      }
    } finally {
      over.set(true);
      pool.shutdownNow();
    }
  }

  /** The first seed whose runs are stored, from which a study without a seed resumes. */
  private OptionalLong earlierSeed() {
    return Stream.of(Objects.requireNonNullElse(stores.toFile().list(), new String[0]))
        .filter(name -> name.matches("-?\\d{1,18}"))
        .mapToLong(Long::parseLong)
        .min();
  }

  private Answer runSeed(long seed, RunSettings settings) {
    RunSettings own = settings.withDirectory(stores.resolve(Long.toString(seed)));
    return session
        .quadrille()
        .answer(study.toBuilder().seed(seed).build(), own.withDiagnostics(false));
  }

  private void emit(Answer answer) throws IOException {
    Result result = answer.result();
    session.emit(Json.write(ResultJson.toData(answer)));
    estimates += (long) result.outputs().size() * (study.inputs().size() + 10);
    if (estimates <= MOST_KEPT) {
      kept.add(session.keep(answer));
    } else {
      kept.clear();
    }
  }

  private static Answer await(Future<Answer> result) {
    try {
      return result.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new StudyCancelledException();
    } catch (ExecutionException ended) {
      if (ended.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new IllegalStateException(ended.getCause());
    }
  }
}
