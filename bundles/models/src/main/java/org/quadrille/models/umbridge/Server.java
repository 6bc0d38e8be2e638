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
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Data;

/** The HTTP side of an UM-Bridge server. */
final class Server implements AutoCloseable {
  /** For questions that need no run. */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final int LARGEST_REPLY = 16 << 20;

  /** A reply: its JSON, or what is wrong with it. */
  record Reply(int status, Data body, String error) {}

  private final URI url;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "quadrille-umbridge");
            thread.setDaemon(true);
            return thread;
          });
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).executor(threads).build();

  Server(URI url) {
    this.url = url;
  }

  URI url() {
    return url;
  }

  /**
   * Sends a message, or without one a GET.
   *
   * @throws IOException when no reply came
   */
  Reply send(String endpoint, @Nullable Data message, Optional<Duration> timeout)
      throws IOException, InterruptedException, TimeoutException {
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
    try {
      long millis = timeout.map(Duration::toMillis).orElse(Long.MAX_VALUE);
      return reply(response.get(millis, TimeUnit.MILLISECONDS).statusCode(), body.toByteArray());
    } catch (ExecutionException e) {
      throw new IOException(
          e.getCause() instanceof ConnectException
              ? "no connection could be made"
              : String.valueOf(e.getCause()),
          e);
    } finally {
      response.cancel(true);
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private static Reply reply(int status, byte[] bytes) {
    Optional<Data> json = Messages.read(bytes);
    Data body = json.orElse(Data.EMPTY);
    String error = "";
    if (body.asMap().get("error") instanceof Map<?, ?> details) {
      error = details.get("type") + ": " + details.get("message");
    } else if (status != 200 || json.isEmpty()) {
      error =
          "HTTP "
              + status
              + ": "
              + new String(bytes, 0, Math.min(bytes.length, 1000), StandardCharsets.UTF_8);
    }
    error = error.replaceAll("[\\p{Cc}\\s]+", " ").strip();
    return new Reply(status, body, error.length() > 300 ? error.substring(0, 300) + "..." : error);
  }
}
