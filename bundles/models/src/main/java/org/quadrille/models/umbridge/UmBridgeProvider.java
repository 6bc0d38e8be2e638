package org.quadrille.models.umbridge;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Data;
import org.quadrille.models.SimulatorOptions;

/** The {@code umbridge} model. */
@Component(service = ModelProvider.class)
@ProviderId("umbridge")
@ServiceProvider(value = ModelProvider.class, resolution = Resolution.OPTIONAL)
public final class UmBridgeProvider implements ModelProvider {
  static final Option<URI> URL =
      Option.of(
          "url",
          "The server's address",
          "an address such as \"http://localhost:4242\"",
          Data.EMPTY.with("type", "string"),
          UmBridgeProvider::address);
  static final Option<String> NAME =
      Option.text(
          "name", "The model's name on the server; it may be left out if there is only one");
  static final Option<Data> CONFIG =
      Option.of(
          "config",
          "The model's own settings, sent with each request",
          "a table",
          Data.EMPTY.with("type", "object"),
          value ->
              value instanceof Map<?, ?> map ? Optional.of(Data.of(map)) : Optional.<Data>empty());

  @Override
  public Descriptor descriptor() {
    return SimulatorOptions.describe(
        "umbridge", "A model on an UM-Bridge server", URL, NAME, CONFIG, SimulatorOptions.RETURNS);
  }

  @Override
  public Model open(ModelRequest request) {
    Server server = new Server(request.options().get(URL));
    try {
      return new UmBridgeModel(request, server, Signature.ask(server, request));
    } catch (RuntimeException e) {
      server.close();
      throw e;
    }
  }

  private static Optional<URI> address(Object value) {
    try {
      return Optional.of(new URI(value.toString().strip().replaceFirst("/+$", "")))
          .filter(
              uri ->
                  uri.getHost() != null
                      && uri.getPort() <= 65_535
                      && String.valueOf(uri.getScheme()).matches("https?"));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
