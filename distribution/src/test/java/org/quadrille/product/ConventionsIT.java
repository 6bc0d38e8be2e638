package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.example.host.Host;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceEvent;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;

/**
 * What users of OSGi expect of a service: it is there when it works, logs, and can be configured.
 */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class ConventionsIT {
  private Host host;
  private BundleContext context;
  private final List<Bundle> bundles = new ArrayList<>();

  @BeforeEach
  void install(@TempDir Path storage) throws Exception {
    host = new Host(storage);
    context = host.context();
    try (Stream<Path> jars = Files.list(Checkout.EMBEDDING.resolve("bundles"))) {
      for (Path jar : jars.sorted().toList()) {
        bundles.add(context.installBundle(jar.toUri().toString()));
      }
    }
  }

  @AfterEach
  void stop() throws Exception {
    host.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void inAnyOrderOfStartTheServiceComesWithAllItsProviders(int seed) throws Exception {
    List<Integer> counts = new ArrayList<>();
    context.addServiceListener(
        event -> {
          if (event.getType() == ServiceEvent.REGISTERED) {
            counts.add(host.quadrille().providers().size());
          }
        },
        "(objectClass=" + Quadrille.class.getName() + ")");
    Collections.shuffle(bundles, new Random(seed));
    startAll();
    assertThat(counts).containsExactly(Checkout.builtInProviders());
  }

  @Test
  void theServiceGoesOnlyWithWhatADefaultStudyNeeds() throws Exception {
    Bundle slurm = bundle("slurm");
    bundles.remove(slurm);
    startAll();
    assertThat(isOffered()).as("while a bundle is still to start").isFalse();
    slurm.uninstall();
    bundle("surrogates.gp").stop();
    assertThat(host.quadrille().run(study(x -> x[0])).output("y").mean().value())
        .isCloseTo(0.5, within(1e-6));
    bundle("samplers").stop();
    assertThat(isOffered()).isFalse();
  }

  @Test
  void aProviderThatNoStudyUsesIsNeverCreated() throws Exception {
    startAll();
    host.quadrille().run(study(x -> x[0]));
    assertThat(
            Stream.of(bundle("runtime").getServicesInUse())
                .<Object>map(used -> used.getProperty("quadrille.provider.id")))
        .contains("sobol")
        .doesNotContain("slurm", "random", "morris", "gp", "network", "hdmr", "matern52");
  }

  @Test
  void aHostMayUseAProviderAsSoonAsItHearsOfIt() throws Exception {
    List<String> used = new ArrayList<>();
    // This listener is the framework's own, and so it may hear before the runtime does.
    context.addServiceListener(
        event -> {
          if (event.getType() == ServiceEvent.REGISTERED) {
            Study study =
                study(x -> x[0]).toBuilder().strategy(Selection.of("median-of-means")).build();
            used.add(host.quadrille().run(study).output("y").method().strategy());
          }
        },
        "(quadrille.provider.id=median-of-means)");
    startAll();
    context.installBundle(Checkout.PLUGIN.toUri().toString()).start();
    assertThat(used).containsExactly("median-of-means");
  }

  @Test
  void configurationAdminSetsTheThreadsOfAStudyThatSetsNone() throws Exception {
    startAll();
    Object admin = service("configadmin.jar", "org.osgi.service.cm.ConfigurationAdmin");
    Object configuration = call(admin, "getConfiguration", "org.quadrille", "?");
    for (int threads : new int[] {3, 1}) {
      call(configuration, "update", new Hashtable<>(Map.of("threads", "" + threads)));
      Running.await(threads + " threads", () -> threadsOf(host.quadrille()::run) == threads);
    }
    assertThat(
            threadsOf(study -> host.quadrille().run(study, RunSettings.defaults().withThreads(2))))
        .isEqualTo(2);
  }

  @Test
  void aLogServiceThatComesLaterGetsWarningsAndFailures() throws Exception {
    startAll();
    Object reader = service("log.jar", "org.osgi.service.log.LogReaderService");
    host.quadrille()
        .run(study(x -> x[0] > 0.9 ? Double.NaN : x[0]).toBuilder().title("Beam {}").build());
    assertThatThrownBy(() -> host.quadrille().run(study(x -> Double.NaN)))
        .isInstanceOf(StudyFailedException.class);
    List<String> entries = new ArrayList<>();
    for (Object entry : Collections.list((Enumeration<?>) call(reader, "getLog"))) {
      entries.add(
          call(entry, "getLogLevel")
              + " "
              + call(entry, "getLoggerName")
              + " "
              + call(entry, "getMessage"));
    }
    assertThat(entries)
        .anyMatch(
            entry ->
                entry.startsWith("WARN org.quadrille Beam {}: ") && entry.endsWith("(failed-runs)"))
        .anyMatch(entry -> entry.startsWith("ERROR org.quadrille a study failed: "));
  }

  private void startAll() throws BundleException {
    for (Bundle bundle : bundles) {
      bundle.start();
    }
  }

  private Bundle bundle(String name) {
    return bundles.stream()
        .filter(bundle -> bundle.getSymbolicName().equals("org.quadrille." + name))
        .findFirst()
        .orElseThrow();
  }

  private boolean isOffered() {
    return context.getServiceReference(Quadrille.class) != null;
  }

  private static Study study(ToDoubleFunction<double[]> model) {
    return Study.builder()
        .input("a", new Distribution.Uniform(0, 1))
        .model("y", model)
        .runs(32)
        .seed(1)
        .build();
  }

  /** The most runs that are under way at once. */
  private static int threadsOf(Consumer<Study> run) {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    run.accept(
        study(
            x -> {
              most.accumulateAndGet(running.incrementAndGet(), Math::max);
              LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
              running.decrementAndGet();
              return x[0];
            }));
    return most.get();
  }

  private Object service(String jar, String name) throws Exception {
    context.installBundle(Checkout.TARGET.resolve("hosts/" + jar).toUri().toString()).start();
    return context.getService(context.getAllServiceReferences(name, null)[0]);
  }

  /** These services' interfaces belong to bundles, so this test cannot name them. */
  private static Object call(Object service, String name, Object... arguments) throws Exception {
    return Stream.of(service.getClass().getInterfaces())
        .flatMap(type -> Stream.of(type.getMethods()))
        .filter(
            method ->
                method.getName().equals(name) && method.getParameterCount() == arguments.length)
        .findFirst()
        .orElseThrow()
        .invoke(service, arguments);
  }
}
