package org.quadrille.python;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Data;
import org.quadrille.models.DerivedColumns;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.SimulatorOptions;

/** The {@code fmu} model. */
@Component(service = ModelProvider.class)
@ProviderId("fmu")
@ServiceProvider(value = ModelProvider.class, resolution = Resolution.OPTIONAL)
public final class FmuProvider implements ModelProvider {
  private static final Option<String> FILE = Option.text("file", "The FMU, of FMI 2 or 3");
  private static final Option<Double> STOP_TIME =
      Option.number("stop_time", "When the simulation ends; by default as the FMU says", 0, 1e15);
  private static final Option<Double> STEP =
      Option.number(
          "step",
          "The time between two communication points, and between the values of a series",
          0,
          1e15);
  private static final Option<List<String>> SERIES =
      ModelOptions.texts(
          "series",
          "The variables that are taken at every step, and not only at the end",
          "a list of names");

  @Override
  public Descriptor descriptor() {
    return SimulatorOptions.describe(
        "fmu",
        "A Functional Mock-up Unit, simulated by FMPy",
        FILE,
        STOP_TIME,
        STEP,
        SERIES,
        PythonOptions.PYTHON,
        PythonOptions.READ);
  }

  @Override
  public Model open(ModelRequest request) {
    Options options = request.options();
    Fingerprint content = new Fingerprint("fmu", request);
    Path file = content.existing(options.get(FILE), options, FILE);
    content.addContent(file);
    List<String> series = options.find(SERIES).orElse(List.of());
    List<String> readings =
        PythonOptions.readings(
            request,
            Stream.concat(DerivedColumns.plainOutputs(request).stream(), series.stream()).toList());
    Map<String, Object> keys =
        new TreeMap<>(
            Map.of(
                SERIES.name(), series, "lengths", new TreeMap<>(PythonOptions.lengths(options))));
    Stream.of(STOP_TIME, STEP)
        .forEach(time -> options.find(time).ifPresent(value -> keys.put(time.name(), value)));
    content.add(keys.toString());
    Data setup =
        PythonOptions.setup(request, readings, FILE)
            .with("loader", WorkerPool.script("fmu.py"))
            .with("fmu", Data.of(keys).with(FILE.name(), file.toString()));
    WorkerPool workers =
        new WorkerPool(request, Optional.of(PythonOptions.interpreter(request)), setup);
    return PythonModel.open(request, workers, readings, content);
  }
}
