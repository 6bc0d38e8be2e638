package org.quadrille.strategies.controls;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Data;

/** Takes columns of the model whose means the user knows. There is nothing to fit. */
@Component(service = SurrogateFitter.class)
@ProviderId("controls")
@ServiceProvider(value = SurrogateFitter.class, resolution = Resolution.OPTIONAL)
public final class ControlsFitter implements SurrogateFitter {
  private static final String ID = "controls";
  private static final int MOST_CONTROLS = 200;

  private static final Option<Map<String, Double>> MEANS =
      Option.of(
          "means",
          "the exact mean of each formula or model output that serves as a control",
          "a table from names to their known means, such as { cheap = 0.5 }",
          Data.EMPTY
              .with("type", "object")
              .with("minProperties", 1)
              .with("additionalProperties", Map.of("type", "number")),
          ControlsFitter::readMeans);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "your own cheap approximations, with their known means", MEANS)
        .citing("Ang and Tang, Probability Concepts in Engineering Planning and Design");
  }

  @Override
  public SurrogatePlan plan(Setup setup) {
    Map<String, Double> means = setup.options().get(MEANS);
    if (means.size() > MOST_CONTROLS) {
      throw setup
          .options()
          .invalid(
              MEANS, "there are " + means.size() + " controls, past the limit of " + MOST_CONTROLS);
    }
    return new Columns(means);
  }

  private static Optional<Map<String, Double>> readMeans(Object value) {
    if (!(value instanceof Map<?, ?> table) || table.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Double> means = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : table.entrySet()) {
      if (!(entry.getValue() instanceof Number mean) || !Double.isFinite(mean.doubleValue())) {
        return Optional.empty();
      }
      means.put(String.valueOf(entry.getKey()), mean.doubleValue());
    }
    return Optional.of(means);
  }

  private record Columns(Map<String, Double> stated) implements SurrogatePlan, Surrogate, Controls {
    @Override
    public Set<Capability> capabilities() {
      return Set.of(Capability.CONTROLS);
    }

    @Override
    public int trainingLimit() {
      return 0;
    }

    @Override
    public List<String> columns() {
      return names();
    }

    @Override
    public List<Surrogate> fit(Training training) {
      return Collections.nCopies(training.outputs().length, this);
    }

    @Override
    public String id() {
      return ID;
    }

    @Override
    public Optional<Controls> controls() {
      return Optional.of(this);
    }

    @Override
    public Data details() {
      return Data.EMPTY.with("means", stated);
    }

    @Override
    public List<String> names() {
      return List.copyOf(stated.keySet());
    }

    @Override
    public double[] means() {
      return stated.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public double[][] at(double[][] points, double[][] columns) {
      return columns;
    }
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }
}
