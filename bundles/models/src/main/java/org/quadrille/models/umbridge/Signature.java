package org.quadrille.models.umbridge;

import static org.quadrille.models.umbridge.UmBridgeProvider.NAME;
import static org.quadrille.models.umbridge.UmBridgeProvider.RETURNS;
import static org.quadrille.models.umbridge.UmBridgeProvider.URL;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.models.DerivedColumns;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.Quantity;
import org.quadrille.models.Spelling;

/**
 * What a server says that its model takes and gives, checked against the study.
 *
 * @param model the name and the configuration, which every request holds
 */
record Signature(Data model, int[] inputSizes, int[] outputSizes, List<Quantity> quantities) {
  static Signature ask(Server server, ModelRequest request) {
    Options options = request.options();
    Data named = Data.EMPTY.with("name", name(answer(server, "Info", null, options), options));
    if (!(answer(server, "ModelInfo", named, options).asMap().get("support")
            instanceof Map<?, ?> support
        && support.get("Evaluate") instanceof Boolean evaluates
        && evaluates)) {
      throw options.invalid(
          NAME, "the server's model `" + named.text("name") + "` does not support Evaluate");
    }
    Data model = named.with("config", options.find(UmBridgeProvider.CONFIG).orElse(Data.EMPTY));
    int[] inputSizes = sizes(answer(server, "InputSizes", model, options), "inputSizes", options);
    int inputs = request.study().inputs().size();
    if (total(inputSizes) != inputs) {
      throw new InvalidStudyException(
          List.of("inputs"),
          "the study has "
              + inputs
              + " inputs, but the server's model takes "
              + total(inputSizes)
              + ", in vectors of "
              + Arrays.toString(inputSizes));
    }
    int[] outputSizes =
        sizes(answer(server, "OutputSizes", model, options), "outputSizes", options);
    return new Signature(model, inputSizes, outputSizes, quantities(request, outputSizes));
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
    List<String> outputs = DerivedColumns.plainOutputs(request);
    List<String> names = options.find(RETURNS).orElse(outputs);
    for (String output : outputs) {
      if (!names.contains(output)) {
        throw options.invalid(
            ModelOptions.OUTPUTS, "output `" + output + "` is neither in `returns` nor a formula");
      }
    }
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
      Server server, String endpoint, @Nullable Data question, Options options) {
    try {
      Server.Reply reply = server.send(endpoint, question, Optional.of(Server.PATIENCE));
      if (!reply.error().isEmpty()) {
        throw options.invalid(
            URL, server.url() + "/" + endpoint + " gave no UM-Bridge answer: " + reply.error());
      }
      return reply.body();
    } catch (IOException | TimeoutException e) {
      String why = e instanceof IOException ? e.getMessage() : "it did not reply in time";
      throw options.invalid(
          URL,
          "no UM-Bridge server answers at "
              + server.url()
              + ": "
              + why
              + "; start it, or mend `url`");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StudyCancelledException();
    }
  }
}
