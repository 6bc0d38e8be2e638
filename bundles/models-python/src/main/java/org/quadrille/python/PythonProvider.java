package org.quadrille.python;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Data;
import org.quadrille.models.DerivedColumns;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.SimulatorOptions;

/** The {@code python} model. */
@Component(service = ModelProvider.class)
@ProviderId("python")
@ServiceProvider(value = ModelProvider.class, resolution = Resolution.OPTIONAL)
public final class PythonProvider implements ModelProvider {
  private static final Option<String> FUNCTION =
      Option.text(
          "function",
          "A file beside the study or a module, and the function in it: \"pv.py:model\"");
  private static final Option<Boolean> VECTORIZED =
      Option.flag(
              "vectorized",
              "The function takes an array for each input, with a value for each run of a block")
          .withDefault(false);
  private static final Option<Integer> BLOCK =
      Option.integer(
              "block_size", "The most runs in one call of a vectorized function", 1, 1_000_000)
          .withDefault(128);

  @Override
  public Descriptor descriptor() {
    return SimulatorOptions.describe(
        "python",
        "A Python function, called in workers that stay alive",
        FUNCTION,
        PythonOptions.PYTHON,
        VECTORIZED,
        BLOCK,
        SimulatorOptions.RETURNS,
        PythonOptions.READ);
  }

  @Override
  public Model open(ModelRequest request) {
    Options options = request.options();
    String function = options.get(FUNCTION);
    boolean callsBack = Caller.isNamedBy(function);
    Simulator.Policy policy = SimulatorOptions.policy(request);
    if (callsBack
        && (policy.parallel() > 1
            || policy.timeout().isPresent()
            || request.study().executor().filter(type -> !type.id().equals("local")).isPresent())) {
      throw options.invalid(
          FUNCTION,
          "a function in the calling program runs there, one call at a time; for `parallel`, `timeout` or an executor, name it by its file, as in \"pv.py:model\"");
    }
    List<String> readings = PythonOptions.readings(request, DerivedColumns.returned(request));
    Fingerprint content = new Fingerprint("python", request);
    content.add(function);
    content.add(options.get(PythonOptions.PYTHON));
    Data setup =
        PythonOptions.setup(request, readings, FUNCTION)
            .with("function", function)
            .with("vectorized", options.get(VECTORIZED))
            .with("block", options.get(BLOCK));
    WorkerPool workers =
        new WorkerPool(
            request,
            callsBack ? Optional.empty() : Optional.of(PythonOptions.interpreter(request)),
            setup);
    if (!callsBack) {
      List<String> file = List.of(function.replaceFirst(":[^:]*$", ""));
      content.watchSources(file, Optional.of(workers.modules()));
    }
    return PythonModel.open(request, workers, readings, content);
  }
}
