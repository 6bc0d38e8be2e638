package org.quadrille.models.umbridge;

import static org.quadrille.models.SimulatorOptions.RETURNS;
import static org.quadrille.models.umbridge.UmBridgeProvider.NAME;
import static org.quadrille.models.umbridge.UmBridgeProvider.URL;

import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.models.DerivedColumns;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.Quantity;
import org.quadrille.models.SimulatorOptions;
import org.quadrille.models.Spelling;

/**
 * What a server says that its model takes and gives, checked against the study.
 *
 * @param model the name and the configuration, which every request holds
 * @param places the study's inputs that fill the server's vectors, by their indices
 */
record Signature(
    Data model, int[] places, int[] inputSizes, int[] outputSizes, List<Quantity> quantities) {
  private static final Duration LOOK = Duration.ofMillis(100);
  private static final int LOOKS_BEFORE_NOTE = 20;

  static Signature ask(Server server, ModelRequest request) {
    Options options = request.options();
    Data named = Data.EMPTY.with("name", name(answer(server, "Info", null, request), options));
    if (!(answer(server, "ModelInfo", named, request).asMap().get("support")
            instanceof Map<?, ?> support
        && support.get("Evaluate") instanceof Boolean evaluates
        && evaluates)) {
      throw options.invalid(
          NAME, "the server's model `" + named.text("name") + "` does not support Evaluate");
    }
    Data model = named.with("config", options.find(UmBridgeProvider.CONFIG).orElse(Data.EMPTY));
    List<Input> inputs = request.study().inputs();
    for (Input input : inputs) {
      if (!input.categories().isEmpty() && model.table("config").has(input.name())) {
        throw options.invalid(
            UmBridgeProvider.CONFIG,
            "`"
                + input.name()
                + "` is an input that takes names, so it is sent in `config`; remove it there");
      }
    }
    Data first = withNames(model, inputs, new double[inputs.size()]);
    int[] inputSizes = sizes(answer(server, "InputSizes", first, request), "inputSizes", options);
    int[] places =
        IntStream.range(0, inputs.size())
            .filter(i -> total(inputSizes) == inputs.size() || inputs.get(i).categories().isEmpty())
            .toArray();
    if (total(inputSizes) != places.length) {
      throw new InvalidStudyException(
          List.of("inputs"),
          "the study has "
              + inputs.size()
              + " inputs, but the server's model takes "
              + total(inputSizes)
              + ", in vectors of "
              + Arrays.toString(inputSizes));
    }
    int[] outputSizes =
        sizes(answer(server, "OutputSizes", first, request), "outputSizes", options);
    return new Signature(model, places, inputSizes, outputSizes, quantities(request, outputSizes));
  }

  /** The request for a run. */
  Data message(List<Input> inputs, double[] point) {
    List<double[]> vectors = new ArrayList<>();
    int start = 0;
    for (int size : inputSizes) {
      vectors.add(Arrays.stream(places, start, start + size).mapToDouble(i -> point[i]).toArray());
      start += size;
    }
    return withNames(model, inputs, point).with("input", vectors);
  }

  /** The protocol's vectors hold only numbers, so a category's name goes in the configuration. */
  private static Data withNames(Data model, List<Input> inputs, double[] point) {
    Data config = model.table("config");
    for (int i = 0; i < point.length; i++) {
      List<String> categories = inputs.get(i).categories();
      if (!categories.isEmpty()) {
        config = config.with(inputs.get(i).name(), categories.get((int) point[i]));
      }
    }
    return model.with("config", config);
  }

  private static String name(Data info, Options options) {
    String version = String.valueOf(info.asMap().get("protocolVersion"));
    if (!version.matches("1(\\.\\d+)*") || !(info.asMap().get("models") instanceof List<?> list)) {
      throw options.invalid(
          URL, "the server must speak version 1 of UM-Bridge, but its version is " + version);
    }
    List<String> models = list.stream().map(String::valueOf).toList();
    String name = models.size() == 1 ? options.find(NAME).orElse(models.get(0)) : options.get(NAME);
    if (!models.contains(name)) {
      throw options.invalid(
          NAME, "the server has no model `" + name + "`" + Spelling.suggestion(name, models));
    }
    return name;
  }

  /** A name for each number, or else one for each vector. */
  private static List<Quantity> quantities(ModelRequest request, int[] sizes) {
    Options options = request.options();
    List<String> names = DerivedColumns.returned(request);
    if (names.size() == total(sizes)) {
      return names.stream().map(Quantity::scalar).toList();
    } else if (names.size() == sizes.length) {
      return IntStream.range(0, sizes.length)
          .mapToObj(i -> new Quantity(names.get(i), sizes[i], sizes[i] != 1))
          .toList();
    }
    throw options.invalid(
        options.find(RETURNS).isPresent() ? RETURNS : ModelOptions.OUTPUTS,
        "the server's model gives vectors of "
            + Arrays.toString(sizes)
            + " numbers, but the study names "
            + names.size()
            + "; in `outputs` or in `returns`, name each vector or each number");
  }

  private static int[] sizes(Data answer, String key, Options options) {
    if (answer.asMap().get(key) instanceof List<?> list
        && list.stream()
            .allMatch(
                size ->
                    size instanceof Number n
                        && n.intValue() >= 0
                        && n.doubleValue() == n.intValue())) {
      return answer.integers(key);
    }
    throw options.invalid(URL, "the server's reply has no list of `" + key + "`");
  }

  private static long total(int[] sizes) {
    return Arrays.stream(sizes).asLongStream().sum();
  }

  private static Data answer(
      Server server, String endpoint, @Nullable Data question, ModelRequest request) {
    Options options = request.options();
    try {
      Server.Reply reply = await(server, endpoint, question, request);
      if (!reply.error().isEmpty()) {
        throw options.invalid(
            URL, server.url() + "/" + endpoint + " gave no UM-Bridge answer: " + reply.error());
      }
      return reply.body();
    } catch (IOException e) {
      throw options.invalid(
          URL,
          "no UM-Bridge server answers at "
              + server.url()
              + ": "
              + e.getMessage()
              + "; start it, or fix `url`");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StudyCancelledException();
    }
  }

  /**
   * UM-Bridge's load balancer queues a job for each question about a model, as it does for a run.
   */
  private static Server.Reply await(
      Server server, String endpoint, @Nullable Data question, ModelRequest request)
      throws IOException, InterruptedException {
    Duration timeout =
        SimulatorOptions.policy(request).timeout().orElse(ChronoUnit.CENTURIES.getDuration());
    Duration limit =
        question == null || timeout.compareTo(Server.PATIENCE) < 0 ? Server.PATIENCE : timeout;
    Future<Server.Reply> pending = server.send(endpoint, question);
    for (long look = 1; look <= limit.dividedBy(LOOK); look++) {
      Optional<Server.Reply> reply = Server.await(pending, LOOK);
      if (reply.isPresent()) {
        return reply.get();
      } else if (request.settings().cancelled().getAsBoolean()) {
        throw new StudyCancelledException();
      } else if (look == LOOKS_BEFORE_NOTE) {
        String note = "Waiting for " + server.url() + " to answer " + endpoint;
        request.settings().notes().accept(note + "; a load balancer queues a job for that.");
      }
    }
    if (question == null) {
      throw new IOException("it did not reply in time");
    }
    String late = server.url() + " did not answer " + endpoint + " within " + limit.toSeconds();
    throw request
        .options()
        .invalid(URL, late + " s; if it has to queue a job for that, raise `timeout`");
  }
}
