package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.formats.json.Json;
import org.quadrille.models.umbridge.UmBridgeProvider;

/** The server here behaves as UM-Bridge's reference server in Python does. */
class UmBridgeTest {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger requests = new AtomicInteger();
  private final Semaphore queued = new Semaphore(0);
  private volatile Evaluation evaluation = (a, b) -> sums(a, b);
  private volatile Callable<?> beforeSizes = () -> "";
  private volatile Consumer<Data> configs = config -> {};

  /** Runs queue for the workers, which go on with a run whose client has left. */
  private volatile ExecutorService workers = Executors.newSingleThreadExecutor();

  private HttpServer server;
  private Shell shell;

  private interface Evaluation {
    String reply(double a, double b) throws Exception;
  }

  private static String sums(double a, double b) {
    return ("{\"output\": [[" + (a + 2 * b) + "], [" + a + ", " + b + "]] }")
        .replace("NaN", "nan")
        .replace("Infinity", "inf");
  }

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
    shell = new Shell(folder);
    shell.write(
        "s.toml",
        """
        runs = 32
        seed = 1
        [inputs]
        a = { dist = "uniform", low = 0, high = 1 }
        b = { dist = "uniform", low = 0, high = 1 }
        [model]
        type = "umbridge"
        url = "http://127.0.0.1:%d/"
        name = "forward"
        outputs = ["y", "v"]
        config = { level = 2 }
        parallel = 4
        """
            .formatted(server.getAddress().getPort()));
  }

  @AfterEach
  void stop() {
    workers.shutdownNow();
    threads.shutdownNow();
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    try (exchange) {
      String reply =
          switch (exchange.getRequestURI().getPath()) {
            case "/Info" -> "{\"protocolVersion\": 1.0, \"models\": [\"forward\", \"other\"]}";
            case "/ModelInfo" -> "{\"support\": {\"Evaluate\": true}}";
            case "/InputSizes" -> beforeSizes.call() + "{\"inputSizes\": [1, 1]}";
            case "/OutputSizes" -> "{\"outputSizes\": [1, 2]}";
            default -> evaluate(Json.read(body));
          };
      exchange.getResponseHeaders().add("Connection", "close");
      exchange.sendResponseHeaders(reply.contains("error") ? 500 : 200, reply.length());
      exchange.getResponseBody().write(reply.getBytes(StandardCharsets.UTF_8));
    } catch (Exception e) {
      throw new IOException("the connection is dropped", e);
    }
  }

  private String evaluate(Data request) throws Exception {
    requests.incrementAndGet();
    assertThat(request.text("name")).isEqualTo("forward");
    assertThat(request.table("config").integer("level")).isPositive();
    configs.accept(request.table("config"));
    double[][] input = request.matrix("input");
    assertThat(input).hasDimensions(2, 1);
    Future<String> reply = workers.submit(() -> evaluation.reply(input[0][0], input[1][0]));
    queued.release();
    return reply.get();
  }

  private Shell.Ended run(String... settings) {
    return shell.run(
        Stream.concat(
                Stream.of("run", "s.toml"),
                Stream.of(settings).flatMap(each -> Stream.of("--set", each)))
            .toArray(String[]::new));
  }

  @Test
  void sendsRequestsSideBySideAndStoresThem() {
    workers = threads;
    CountDownLatch four = new CountDownLatch(4);
    evaluation =
        (a, b) -> {
          four.countDown();
          return four.await(20, TimeUnit.SECONDS) ? sums(a, b) : "";
        };
    Result result = run().result();
    assertThat(result.runs()).isEqualTo(new Result.Runs(32, 0, 0));
    assertThat(result.output("y").indices().first().get("a").value()).isCloseTo(0.2, within(1e-6));
    assertThat(result.series().get("v").elements()).containsExactly("v[1]", "v[2]");
    Result derived =
        run(
                "model.returns=[\"y\", \"p\", \"q\"]",
                "model.outputs=[\"z\"]",
                "model.formulas.z=\"y - p\"")
            .result();
    assertThat(derived.output("z").mean().value()).isCloseTo(1, within(1e-6));
    assertThat(requests).hasValue(32);
    assertThat(run("model.config.level=3").result().runs().reused()).isZero();
  }

  @Test
  void triesAgainAfterErrorsHangsAndDroppedConnections() {
    workers = threads;
    Set<Double> seen = ConcurrentHashMap.newKeySet();
    evaluation =
        (a, b) -> {
          if (!seen.add(a) || a < 0.5) {
            return sums(a, b);
          } else if (a > 0.94) {
            Thread.sleep(60_000);
          } else if (a > 0.8) {
            throw new IOException();
          }
          return a > 0.7
              ? sums(Double.NaN, b)
              : a > 0.6 ? "{\"output\": [[1]]}" : "{\"error\": {}}";
        };
    assertThat(run("model.retries=2", "model.timeout=\"2s\"").result().runs())
        .isEqualTo(new Result.Runs(32, 0, 0));
    assertThat(requests.get()).isGreaterThanOrEqualTo(48);
  }

  @Test
  void anOutputThatIsNotFiniteFailsAlone() {
    evaluation =
        (a, b) -> sums(a, b > 31.0 / 32 ? Double.NaN : b < 1.0 / 32 ? Double.NEGATIVE_INFINITY : b);
    run().result();
    List<String> rows = shell.read("s.out/runs.csv").lines().skip(1).toList();
    assertThat(rows)
        .hasSize(32)
        .allMatch(row -> row.split(",", -1)[4].equals(row.split(",", -1)[1]));
    assertThat(run().result().runs().failed()).isEqualTo(2);
  }

  /** Each request waits for the last to arrive, so that no scheduler decides the queue's order. */
  @Test
  void oneSlowRunOnOneWorkerIsOneFailedRun(@TempDir Path folder) throws Exception {
    CountDownLatch finish = new CountDownLatch(1);
    evaluation =
        (a, b) -> {
          finish.await();
          return sums(a, b);
        };
    Study study =
        Quadrille.load().read(shell.write("t.toml", shell.read("s.toml") + "timeout = '2s'"));
    ModelProvider provider = new UmBridgeProvider();
    Options options = Options.of(provider.descriptor(), study.modelType().orElseThrow().options());
    try (Simulator model =
        (Simulator)
            provider.open(
                new ModelRequest(
                    study,
                    options,
                    List.of(),
                    RunSettings.defaults(),
                    new ProviderRegistry().lease()))) {
      List<Future<RunResult>> runs = new ArrayList<>();
      for (int k = 1; k <= 2; k++) {
        Run run = new Run(k, k, new double[] {k, 0}, folder);
        runs.add(threads.submit(() -> model.run(run)));
        queued.acquire();
      }
      assertThat(runs.get(0).get().failure()).contains("timeout of 2s");
      assertThatThrownBy(() -> runs.get(1).get(1, TimeUnit.SECONDS))
          .isInstanceOf(TimeoutException.class);
      finish.countDown();
      assertThat(runs.get(1).get().values()).containsExactly(2, 2, 0);
    }
  }

  @Test
  void waitsForALoadBalancerAndSaysSo() {
    beforeSizes =
        () -> {
          Thread.sleep(3000);
          return "";
        };
    Shell.Ended ended = run("model.timeout=\"10m\"");
    assertThat(ended.result().runs().used()).isEqualTo(32);
    assertThat(ended.err()).contains("Waiting for", "InputSizes");
  }

  @Test
  void sendsACategorysNameInTheConfiguration() {
    Set<String> names = ConcurrentHashMap.newKeySet();
    configs = config -> names.add(config.text("mesh"));
    run(
        "inputs.mesh={dist=\"choice\", values=[\"tet\", \"hex\"]}",
        "model.formulas.z='y + (mesh == \"hex\")'");
    assertThat(names).containsOnly("tet", "hex");
  }

  @Test
  void showsTheServersError() {
    evaluation =
        (a, b) -> "{\"error\": {\"type\": \"InvalidInput\", \"message\": \"mesh is inverted\"}}";
    Shell.Ended ended = run();
    assertThat(ended.status()).isEqualTo(3);
    assertThat(ended.err()).contains("InvalidInput: mesh is inverted");
  }

  @Test
  void showsWhatTheServerInCppHasThrown() {
    server.createContext(
        "/Evaluate",
        exchange -> {
          exchange.getResponseHeaders().add("EXCEPTION_WHAT", "mesh is inverted");
          exchange.sendResponseHeaders(500, -1);
          exchange.close();
        });
    assertThat(run().err()).contains("HTTP 500: mesh is inverted");
  }

  @Test
  void refusesAStudyThatDoesNotFitTheServer() {
    assertThat(run("model.name=forwrd").err()).contains("did you mean `forward`");
    assertThat(run("model.outputs=[\"y\"]").err()).contains("[1, 2]");
    assertThat(run("inputs.c={dist=\"constant\",value=1}").err())
        .contains("has 3 inputs", "takes 2");
    stop();
    Shell.Ended ended = run();
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).contains("s.toml:8", "no UM-Bridge server answers");
    assertThat(requests).hasValue(0);
  }
}
