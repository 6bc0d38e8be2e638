package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.example.host.Host;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.quadrille.api.Progress;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution.Uniform;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/** The entry service, in the example host's Felix. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class EmbeddingIT {
  private static final RunSettings TWO_THREADS = RunSettings.defaults().withThreads(2);

  private final PrintStream out = System.out;
  private final PrintStream err = System.err;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
  private final CompletableFuture<Void> gate = new CompletableFuture<>();
  private Host host;
  private Quadrille quadrille;

  @BeforeEach
  void start(@TempDir Path storage) throws Exception {
    System.setOut(new PrintStream(printed));
    System.setErr(new PrintStream(printed));
    host = new Host(storage);
    host.install(Checkout.EMBEDDING.resolve("bundles"));
    quadrille = host.quadrille();
  }

  @AfterEach
  void nothingWasPrintedAndNoThreadIsLeft() throws Exception {
    gate.complete(null);
    host.close();
    System.setOut(out);
    System.setErr(err);
    assertThat(printed.toString()).isEmpty();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!threadsBefore.contains(thread) && !thread.getName().startsWith("junit")) {
        thread.join(30_000);
        assertThat(thread.isAlive()).as("%s is alive", thread).isFalse();
      }
    }
  }

  @Test
  void manyStudiesAtOnceGiveWhatEachGivesAlone() throws Exception {
    List<Future<Result>> together = new ArrayList<>();
    for (int seed = 0; seed < 8; seed++) {
      together.add(inBackground(product().seed(seed)));
    }
    for (int seed = 0; seed < 8; seed++) {
      Result alone =
          quadrille.run(product().seed(seed).build(), RunSettings.defaults().withThreads(1));
      assertThat(together.get(seed).get().outputs()).isEqualTo(alone.outputs());
      assertThat(alone.output("y").mean().value()).isCloseTo(0.25, within(1e-4));
    }
  }

  @Test
  void tellsItsProgressAndCanBeCancelled() {
    List<Progress> told = new CopyOnWriteArrayList<>();
    quadrille.run(product().build(), TWO_THREADS.withProgress(told::add));
    assertThat(told).map(Progress::done).isSorted().endsWith(32L);

    AtomicLong runs = new AtomicLong();
    Study endless = product().runs(1L << 30).model("y", x -> runs.incrementAndGet() % 7).build();
    assertThatThrownBy(
            () -> quadrille.run(endless, TWO_THREADS.withCancellation(() -> runs.get() > 100)))
        .isInstanceOf(StudyCancelledException.class);
    assertThat(runs.get()).isLessThan(1_000_000);
  }

  @Test
  void onlyTheStudyThatUsesAPluginEndsWhenItIsUninstalled() throws Exception {
    Bundle plugin = host.context().installBundle(Checkout.PLUGIN.toUri().toString());
    plugin.start();
    Selection median = Selection.of("median-of-means").with("batches", 5);
    assertThat(quadrille.run(product().strategy(median).build()).output("y").method().strategy())
        .isEqualTo("median-of-means");

    Future<Result> user = heldInItsFirstRun(product().strategy(median));
    Future<Result> other = heldInItsFirstRun(product());
    plugin.uninstall();
    gate.complete(null);

    assertThatThrownBy(user::get)
        .cause()
        .isInstanceOf(StudyFailedException.class)
        .hasMessageContaining("org.example.median-of-means was stopped or removed");
    assertThat(other.get().output("y").mean().value()).isCloseTo(0.25, within(1e-4));
  }

  @Test
  void stoppingTheRuntimeEndsItsStudiesAndTheirThreads() throws Exception {
    Future<Result> study = heldInItsFirstRun(product());
    Stream.of(host.context().getBundles())
        .filter(bundle -> "org.quadrille.runtime".equals(bundle.getSymbolicName()))
        .findFirst()
        .orElseThrow()
        .stop();
    gate.complete(null);

    assertThatThrownBy(study::get).cause().hasMessageContaining("stopped or removed");
    assertThat(host.context().getServiceReference(Quadrille.class)).isNull();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("quadrille"));
  }

  private static StudyBuilder product() {
    return Study.builder()
        .input("a", new Uniform(0, 1))
        .input("b", new Uniform(0, 1))
        .model("y", x -> x[0] * x[1])
        .runs(32)
        .seed(1);
  }

  private Future<Result> inBackground(StudyBuilder study) {
    FutureTask<Result> task = new FutureTask<>(() -> quadrille.run(study.build(), TWO_THREADS));
    new Thread(task).start();
    return task;
  }

  private Future<Result> heldInItsFirstRun(StudyBuilder study) throws Exception {
    CompletableFuture<Void> started = new CompletableFuture<>();
    Future<Result> result =
        inBackground(
            study.model(
                "y",
                x -> {
                  started.complete(null);
                  gate.join();
                  return x[0] * x[1];
                }));
    started.get();
    return result;
  }
}
