package org.quadrille.models.umbridge;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Data;
import org.quadrille.models.process.Processes;

/** The HTTP side of an UM-Bridge server. */
final class Server implements AutoCloseable {
  /** For a question that the server answers by itself. */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final int LARGEST_REPLY = 16 << 20;

  /** A reply: its JSON, or what is wrong with it. */
  record Reply(int status, Data body, String error) {}

  /** The reference server in Python writes its lists with repr(). */
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?<=[\\[,\\s])(-?inf|nan|None)(?=[,\\]])");

  private static final Pattern NUMPY_SCALAR =
      Pattern.compile("np\\.(?:float|int)\\d+\\(([^()]*)\\)");

  private final Map<Object, Future<?>> open = new ConcurrentHashMap<>();
  private final URI url;
  private final ExecutorService threads = Processes.daemons("quadrille-umbridge");
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).executor(threads).build();

  Server(URI url) {
    this.url = url;
  }

  URI url() {
    return url;
  }

  /**
   * Sends a message, or without one a GET. It stays open until it is answered or the server is
   * closed.
   */
  CompletableFuture<Reply> send(String endpoint, @Nullable Data message) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + "/" + endpoint));
    if (message != null) {
      request
          .header("Content-Type", "application/json")
          .POST(HttpRequest.BodyPublishers.ofString(Messages.write(message)));
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> response =
        client.sendAsync(
            request.build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                part ->
                    part.filter(bytes -> body.size() < LARGEST_REPLY).ifPresent(body::writeBytes)));
    open.put(body, response);
    return response
        .whenComplete((done, failure) -> open.remove(body))
        .thenApply(done -> reply(done, body.toByteArray()));
  }

  /**
   * Waits a while for a reply.
   *
   * @throws IOException when none will come
   */
  static Optional<Reply> await(Future<Reply> reply, Duration time)
      throws IOException, InterruptedException {
    try {
      return Optional.of(reply.get(time.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw new IOException(
          e.getCause() instanceof ConnectException
              ? "no connection could be made"
              : String.valueOf(e.getCause()),
          e);
    }
  }

  @Override
  public void close() {
    open.values().forEach(response -> response.cancel(true));
    threads.shutdownNow();
  }

  private static byte[] withoutPython(byte[] bytes) {
    String text = NUMPY_SCALAR.matcher(new String(bytes, StandardCharsets.UTF_8)).replaceAll("$1");
    return NOT_FINITE.matcher(text).replaceAll("NaN").getBytes(StandardCharsets.UTF_8);
  }

  private static Reply reply(HttpResponse<?> response, byte[] bytes) {
    int status = response.statusCode();
    Optional<Data> json = Messages.read(bytes).or(() -> Messages.read(withoutPython(bytes)));
    Data body = json.orElse(Data.EMPTY);
    String error = "";
    if (body.asMap().get("error") instanceof Map<?, ?> details) {
      error = details.get("type") + ": " + details.get("message");
    } else if (status != 200 || json.isEmpty()) {
      // The server in C++ sends no body when its model throws, only this header.
      String reason =
          response.headers().firstValue("EXCEPTION_WHAT").orElse("")
              + " "
              + new String(bytes, 0, Math.min(bytes.length, 1000), StandardCharsets.UTF_8);
      error = "HTTP " + status + (reason.isBlank() ? ", and gave no reason" : ": " + reason);
    }
    error = error.replaceAll("[\\p{Cc}\\s]+", " ").strip();
    return new Reply(status, body, error.length() > 300 ? error.substring(0, 300) + "..." : error);
  }
}
